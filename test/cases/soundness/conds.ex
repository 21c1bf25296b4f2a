# The conditions of a `cond` must take each value of the variables that they test.
defmodule SndConds do
  use Melix

  @spec sign(integer()) :: atom()
  def sign(n) do
    cond do # expect: non-exhaustive
      n > 0 -> :positive
      n < 0 -> :negative
    end
  end

  @spec flags(boolean(), boolean()) :: atom()
  def flags(read?, write?) do
    cond do # expect: non-exhaustive
      read? -> :read
      write? -> :write
    end
  end

  @spec field(%{role: :admin | :guest | :bot}) :: integer()
  def field(user) do
    cond do # expect: non-exhaustive
      user.role == :admin -> 2
      user.role == :guest -> 1
    end
  end

  @spec covered(integer() | nil) :: atom()
  def covered(n) do
    cond do
      is_nil(n) -> :none
      n >= 0 -> :natural
      n < 0 -> :negative
    end
  end

  @spec undecided(integer(), integer()) :: atom()
  def undecided(left, right) do
    cond do
      left > right -> :left
      left == right -> :draw
      left < right -> :right
    end
  end

  @spec by_text(String.t()) :: atom()
  def by_text(path) do
    cond do
      String.ends_with?(path, ".ex") -> :code
      path == "" -> :none
      not String.ends_with?(path, ".ex") -> :other
    end
  end
end
