# The generic function calls the maker twice, and the two results hold different printers.
# The first one's printer is given the second one's page: ArgumentError.
defmodule SndForgetVariance3.Printer do
  use Melix
  @opaque page
  @callback blank() :: page
  @callback lines(page) :: integer()
end

defmodule SndForgetVariance3.Laser do
  use Melix
  @behaviour SndForgetVariance3.Printer
  @opaque page :: String.t()

  def blank, do: ""
  def lines(page), do: byte_size(page)
end

defmodule SndForgetVariance3.Daisy do
  use Melix
  @behaviour SndForgetVariance3.Printer
  @opaque page :: [String.t()]

  def blank, do: []
  def lines(page), do: length(page)
end

defmodule SndForgetVariance3 do
  use Melix
  alias SndForgetVariance3.{Daisy, Laser, Printer}

  @spec tools(p :: behaviour(Printer)) :: {p.page, (p.page -> integer())}
  def tools(printer), do: {printer.blank(), &printer.lines/1}

  @spec crossed([behaviour(Printer)]) :: integer()
  def crossed(printers) do
    [{_page, count}, {page, _count}] = Enum.map(printers, &tools/1)
    count.(page) # expect: bad-argument
  end

  @spec run() :: integer()
  def run, do: crossed([Laser, Daisy])
end
