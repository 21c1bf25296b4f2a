# No condition holds for `nil`: CondClauseError.
defmodule SndCondFallsThrough do
  use Melix

  @spec width(integer() | String.t() | nil) :: integer()
  def width(cell) do
    cond do # expect: non-exhaustive
      is_integer(cell) -> cell
      is_binary(cell) -> byte_size(cell)
    end
  end

  @spec run() :: integer()
  def run, do: width(nil)
end
