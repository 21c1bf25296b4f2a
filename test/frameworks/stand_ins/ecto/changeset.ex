defmodule Ecto.Changeset do
  defstruct data: nil, changes: %{}, errors: [], types: %{}, valid?: false

  @type error :: {String.t(), keyword()}
  @type t :: t(Ecto.Schema.t() | map() | nil)
  @type t(data) :: %__MODULE__{
          data: data,
          changes: %{optional(atom()) => term()},
          errors: [{atom(), error}],
          types: %{atom() => term()},
          valid?: boolean()
        }
  @typep source :: Ecto.Schema.t() | t | {map(), map()}

  @spec change(source, %{atom() => term()} | keyword()) :: t
  def change(data, _changes \\ %{}), do: %__MODULE__{data: data}

  @spec cast(source, %{binary() => term()} | %{atom() => term()}, [atom()]) :: t
  def cast(data, _params, _permitted), do: %__MODULE__{data: data}

  @spec apply_action(t, atom()) :: {:ok, map()} | {:error, t}
  def apply_action(changeset, _action), do: {:error, changeset}

  @spec apply_changes(t) :: map()
  def apply_changes(changeset), do: changeset.data

  @spec update_change(t, atom(), (term() -> term())) :: t
  def update_change(changeset, _field, _function), do: changeset

  @spec validate_change(t, atom(), (atom(), term() -> [{atom(), String.t()}])) :: t
  def validate_change(changeset, _field, _validation), do: changeset

  @spec traverse_errors(t, (error -> String.t())) :: %{atom() => [term()]}
  def traverse_errors(_changeset, _function), do: %{}

  @spec traverse_validations(t, ({atom(), term()} -> String.t())) :: %{atom() => [term()]}
  def traverse_validations(_changeset, _function), do: %{}

  for name <- ~w(get_field get_change)a do
    @spec unquote(name)(t, atom(), term()) :: term()
    def unquote(name)(changeset, field, default \\ nil), do: changeset.changes[field] || default
  end

  for name <-
        ~w(add_error assoc_constraint cast_assoc cast_embed foreign_key_constraint put_assoc
           put_change put_embed unique_constraint validate_acceptance validate_confirmation
           validate_format validate_inclusion validate_length validate_number validate_required)a do
    @spec unquote(name)(t, atom() | [atom()], term()) :: t
    def unquote(name)(changeset, _field, _argument \\ []), do: changeset
  end
end

defmodule Ecto.Multi do
  defstruct operations: []
  @type t :: %__MODULE__{operations: [term()]}

  @spec new() :: t
  def new, do: %__MODULE__{}

  for name <- ~w(all delete insert one put run update update_all)a do
    @spec unquote(name)(t, term(), term(), keyword()) :: t
    def unquote(name)(multi, _name, _operation, _options \\ []), do: multi
  end
end
