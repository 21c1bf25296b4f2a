defmodule Ecto.Repo do
  @functions [
    {1, ~w(all one one! exists? stream delete_all reload reload! transaction transact
           insert insert! update update! delete delete! insert_or_update)a},
    {2, ~w(get get! get_by get_by! all_by aggregate preload insert_all update_all)a}
  ]

  for {arity, names} <- @functions, name <- names do
    @callback unquote(name)(unquote_splicing(List.duplicate(quote(do: term()), arity + 1))) ::
                term()
  end

  defmacro __using__(_options) do
    functions =
      for {arity, names} <- @functions, name <- names do
        arguments = Macro.generate_arguments(arity, __MODULE__)

        quote do
          def unquote(name)(unquote_splicing(arguments), options \\ []),
            do: Process.get([options | unquote(arguments)])
        end
      end

    quote do
      @behaviour Ecto.Repo
      def __adapter__, do: nil
      unquote(functions)

      @spec rollback(term()) :: no_return()
      def rollback(value), do: throw(value)
    end
  end
end
