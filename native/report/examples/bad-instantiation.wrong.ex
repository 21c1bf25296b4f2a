defmodule Order do
  use Melix
  @param item
  @callback before?(item, item) :: boolean()
end

defmodule Ascending do
  use Melix
  @behaviour Order[itme: integer()]

  def before?(left, right), do: left < right
end
