defmodule Tree do
  use Melix
  @type t :: integer() | [t()]
end
