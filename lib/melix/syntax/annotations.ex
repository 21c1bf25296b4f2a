defmodule Melix.Syntax.Annotations do
  @moduledoc false
  # The versioned envelopes in which declarations reach the checker. `docs/signatures.md` has the
  # format; a change that an older checker would misread needs a new version. Each envelope has the
  # lowest version that can hold it.

  alias Melix.Syntax.{Declaration, Type}

  @version 2
  @attribute :__melix__

  @type mode :: :strict | :lenient
  @type signature :: {module(), file :: String.t(), Declaration.line(), [Declaration.t()]}

  @doc "Stores the declarations in the beam of a module that is being compiled."
  @spec persist(module(), mode(), [Declaration.t()]) :: :ok
  def persist(module, mode, declarations) do
    Module.register_attribute(module, @attribute, persist: true)
    Module.put_attribute(module, @attribute, {version(declarations), mode, declarations})
  end

  @doc "The declarations of a loaded module; none if it does not say `use Melix`."
  @spec declarations(module()) :: [Declaration.t()]
  def declarations(module) do
    case Keyword.get(module.module_info(:attributes), @attribute) do
      [{version, _mode, declarations}] when version in 1..@version -> declarations
      _other -> []
    end
  end

  @doc "The metadata that marks a `case` as an `assume` or an `instance`."
  @spec mark(:assume | :instance, Type.t() | Type.path()) :: keyword()
  def mark(kind, written), do: [melix: {1, kind, written}]

  @doc "The same for a `typed`, with its variables."
  @spec mark(:typed, Type.t(), [{atom(), Type.t() | nil}]) :: keyword()
  def mark(:typed, type, variables), do: [melix: {2, :typed, type, variables}]

  @doc "One module of a signature file, encoded."
  @spec signature(signature()) :: {module(), binary()}
  def signature({module, _file, _line, declarations} = signature) do
    {module, :erlang.term_to_binary({version(declarations), [signature]})}
  end

  defp version(declarations) do
    if Enum.any?(declarations, &(elem(&1, 0) in [:module_param, :filled])), do: 2, else: 1
  end
end
