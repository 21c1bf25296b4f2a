defmodule File do
  # Only `:raw` and `:ram` give a file that is no process, which most functions of `IO` refuse.
  @typep served :: mode() and not :raw
  @typep file :: :file.io_device()
  @typep opened(a) :: {:ok, a} | {:error, dynamic() and (posix() | :badarg | :system_limit)}

  # A field is `:undefined` only in what `write_stat/3` is given, and an option decides how times look.
  @typep stat :: dynamic() and File.Stat.t()

  @spec stat(Path.t()) :: {:ok, stat()} | {:error, posix() | :badarg}
  @spec stat(Path.t(), stat_options()) :: {:ok, stat()} | {:error, posix() | :badarg}
  @spec stat!(Path.t()) :: stat()
  @spec stat!(Path.t(), stat_options()) :: stat()
  @spec lstat(Path.t()) :: {:ok, stat()} | {:error, posix() | :badarg}
  @spec lstat(Path.t(), stat_options()) :: {:ok, stat()} | {:error, posix() | :badarg}
  @spec lstat!(Path.t()) :: stat()
  @spec lstat!(Path.t(), stat_options()) :: stat()

  # A stream passes its modes through to the file.
  @type stream_mode ::
          mode() | :trim_bom | {:read_ahead, false} | {:read_offset, non_neg_integer()}

  # Elixir 1.16 swapped the last two arguments, and still takes the older order.
  @spec stream!(Path.t(), :line | pos_integer(), [stream_mode()]) :: File.Stream.t()
  @spec stream!(Path.t(), [stream_mode()], :line | pos_integer()) :: File.Stream.t()

  @spec open(Path.t()) :: opened(pid())
  @spec open(Path.t(), [served()]) :: opened(pid())
  @spec open(Path.t(), [mode() | :ram]) :: opened(file())
  @spec open(Path.t(), (pid() -> a)) :: opened(a) when a: var
  @spec open(Path.t(), [served()], (pid() -> a)) :: opened(a) when a: var
  @spec open(Path.t(), [mode() | :ram], (file() -> a)) :: opened(a) when a: var

  @spec open!(Path.t()) :: pid()
  @spec open!(Path.t(), [served()]) :: pid()
  @spec open!(Path.t(), [mode() | :ram]) :: file()
  @spec open!(Path.t(), (pid() -> a)) :: a when a: var
  @spec open!(Path.t(), [served()], (pid() -> a)) :: a when a: var
  @spec open!(Path.t(), [mode() | :ram], (file() -> a)) :: a when a: var
end
