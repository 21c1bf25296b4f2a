defmodule Reader do
  use Melix
  @opaque handle
  @callback read(handle) :: binary()
end

defmodule Writer do
  use Melix
  @opaque sink
  @callback write(sink, binary()) :: sink
end

defmodule Buffer do
  use Melix
  @behaviour Reader
  @behaviour Writer
  @opaque handle :: binary()
  @opaque sink :: binary()

  def read(buffer), do: buffer
  def write(buffer, data), do: buffer <> data
end
