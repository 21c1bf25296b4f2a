defmodule Melix.Syntax.Attribute do
  # The `@` that `use Melix` imports. It stands alone because its module cannot use Kernel's.
  import Kernel, except: [@: 1]
  alias Melix.Syntax.Recorder

  Kernel.@(moduledoc(false))
  Kernel.@(spec(unquote(:@)(Macro.t()) :: Macro.output()))

  defmacro @attribute do
    kernel = quote(line: __CALLER__.line, do: Kernel.@(unquote(attribute)))
    Recorder.expand(attribute, __CALLER__) || Macro.expand_once(kernel, __CALLER__)
  end
end
