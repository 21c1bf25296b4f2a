defmodule Melix.Syntax.Malformed do
  @moduledoc false
  # Errors for syntax that means nothing. Each shows the right form.

  @forms %{
    type:
      {"type",
       [
         "integer()   :ok   1..9   [t]   {a, b}   (a -> b)   Module.t()",
         "a | b   a and b   not a   behaviour(B)   B[x: t]   m.t"
       ]},
    label: {"name before ::", ["name :: type", "a | (name :: b)"]},
    range: {"range", ["1..10", "-5..-1"]},
    bits: {"bitstring type", ["<<_::size>>", "<<_::_*unit>>", "<<_::size, _::_*unit>>"]},
    list: {"list type", ["[type]", "[type, ...]", "[key: type, other: type]"]},
    map: {"map type", ["%{key: type}", "%{optional(key) => type}", "%{..., key: type}"]},
    struct: {"struct type", ["%Module{}", "%Module{field: type}"]},
    record: {"record type", ["record(:name)", "record(:name, field: type)"]},
    unknown_record:
      {"record name", ["Record.defrecord(:name, field: nil)", "@type t :: record(:name)"]},
    module: {"module", ["Module", "Module[param: type]", "argument", "argument.Submodule"]},
    arguments: {"module arguments", ["Module[param: type]", "Module[key: type, value: type]"]},
    forall: {"forall", ["forall(e, Module[elem: e])", "forall(k, v, Module[key: k, value: v])"]},
    definition: {"type definition", ["@type name :: type", "@type name(a, b) :: type"]},
    opaque: {"@opaque", ["@opaque name :: type", "@opaque name(a)", "@opaque name \\\\ default"]},
    spec: {"spec", ["@spec name(type) :: type", "@spec name(a) :: a when a: var"]},
    callback:
      {"callback", ["@callback name(type) :: type", "@callback name(a) :: a when a: var"]},
    param:
      {"@param",
       [
         "@param name",
         "@param name \\\\ default",
         "@param name :: type",
         "@param Name :: behaviour(Module)"
       ]},
    variables: {"type variables", ["typed(value, (a -> b), a: var, b: bound)"]},
    instance: {"instance", ["instance(Module[param: type])", "instance(variable[param: type])"]},
    behaviour: {"@behaviour", ["@behaviour Module", "@behaviour Module[param: type]"]},
    submodule: {"@submodule", ["@submodule Name :: behaviour(Module)"]},
    definstance:
      {"definstance",
       [
         "definstance Name, Module[param: type]",
         "definstance Name, Module[param: type], generative: true"
       ]},
    use_options: {"options for use Melix", ["use Melix", "use Melix, strict: false"]},
    use_place: {"place for use Melix, with options", ["defmodule Name do", "  use Melix", "end"]},
    signature:
      {"entry of a signature file",
       ["defmodule Name do", "  @spec name(type) :: type", "  @type name :: type", "end"]}
  }

  @doc "Raises a `CompileError` that quotes `written` and shows how to write a `form`."
  @spec raise!(atom(), Macro.t(), Macro.Env.t()) :: no_return()
  def raise!(form, written, env) do
    {name, examples} = Map.fetch!(@forms, form)
    shown = Enum.map_join(examples, &"\n    #{&1}")

    raise CompileError,
      file: env.file,
      line: env.line,
      description: "invalid #{name}: #{Macro.to_string(written)}\n\nWrite it like this:\n#{shown}"
  end
end
