defmodule Ecto.Association.NotLoaded do
  defstruct [:__field__]
  @type t :: %__MODULE__{__field__: atom()}
end

defmodule Ecto.Type do
  @callback type() :: atom()
  @callback cast(term()) :: {:ok, term()} | :error | {:error, keyword()}
  @callback load(term()) :: {:ok, term()} | :error
  @callback dump(term()) :: {:ok, term()} | :error

  defmacro __using__(_options), do: quote(do: @behaviour(Ecto.Type))
end

defmodule Ecto.Enum do
  @spec values(module() | map(), atom()) :: [atom()]
  def values(_schema, _field), do: []
end

defmodule Ecto do
  def assoc(struct, name), do: Process.get({struct, name})
  def build_assoc(struct, name, _attributes \\ %{}), do: Process.get({struct, name})
end

defmodule Ecto.Schema do
  @type t :: %{optional(atom()) => any(), __struct__: atom()}

  defmacro __using__(_options) do
    quote do
      import Ecto.Schema
      Module.register_attribute(__MODULE__, :ecto_fields, accumulate: true)
    end
  end

  defmacro embedded_schema(do: block), do: definitions(block)
  defmacro schema(_table, do: block), do: definitions(block)

  defmacro field(name, type \\ :string, options \\ []) do
    quote bind_quoted: [name: name, type: type, options: options] do
      kind = if options[:virtual], do: :virtual, else: :column
      @ecto_fields {kind, name, Ecto.Schema.type(type, options), options[:default]}
    end
  end

  defmacro timestamps(options \\ []) do
    for name <- [:inserted_at, :updated_at],
        do: quote(do: field(unquote(name), unquote(options[:type] || :naive_datetime)))
  end

  defmacro belongs_to(name, schema),
    do: [quote(do: field(unquote(:"#{name}_id"), :id)), relation(:assoc, name, :one, schema)]

  defmacro has_one(name, schema), do: relation(:assoc, name, :one, schema)

  defmacro has_many(name, through: _path),
    do: quote(do: @ecto_fields({:through, unquote(name), nil, %Ecto.Association.NotLoaded{}}))

  defmacro has_many(name, schema), do: relation(:assoc, name, :many, schema)
  defmacro embeds_one(name, schema), do: relation(:embed, name, :one, schema)
  defmacro embeds_many(name, schema), do: relation(:embed, name, :many, schema)

  defmacro embeds_many(name, {:__aliases__, _meta, parts}, _options, do: block) do
    schema = Module.concat([__CALLER__.module | parts])

    quote do
      defmodule unquote(schema) do
        use Ecto.Schema
        embedded_schema(do: unquote(block))
      end

      embeds_many(unquote(name), unquote(schema))
    end
  end

  def type({:array, type}, options), do: {:array, type(type, options)}

  def type(Ecto.Enum, options),
    do: {:parameterized, {Ecto.Enum, %{mappings: for(it <- options[:values], do: {it, "#{it}"})}}}

  def type(type, _options), do: type

  defp relation(kind, name, cardinality, schema) do
    default = if kind == :assoc, do: quote(do: %Ecto.Association.NotLoaded{})

    quote do
      type = {unquote(kind), %{cardinality: unquote(cardinality), related: unquote(schema)}}
      @ecto_fields {unquote(kind), unquote(name), type, unquote(default)}
    end
  end

  defp definitions(block) do
    reflection =
      quote unquote: false do
        fields = Enum.reverse(@ecto_fields)
        types = for {_kind, name, type, _default} <- fields, type, into: %{}, do: {name, type}
        named = fn kinds -> for {kind, name, _type, _default} <- fields, kind in kinds, do: name end

        defstruct for {_kind, name, _type, default} <- fields, do: {name, default}
        def __changeset__, do: unquote(Macro.escape(types))
        def __schema__(:source), do: "table"
        def __schema__(:fields), do: unquote(named.([:column, :embed]))
        def __schema__(:associations), do: unquote(named.([:assoc, :through]))
      end

    quote do
      field(:id, :id)
      unquote(block)
      unquote(reflection)
    end
  end
end
