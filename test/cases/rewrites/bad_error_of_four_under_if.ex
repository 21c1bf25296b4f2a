# The case has no clause for an error of four elements. With three elements it is found.
defmodule BadErrorOfFour.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :moor, :closed, %{}}
  end
end

defmodule BadErrorOfFour.Pilot do
  def arrive(port, ship) do
    if System.get_env("HARBOUR_OFF") == nil do
      case BadErrorOfFour.Harbour.dock(port, ship) do # expect: non-exhaustive
        {:ok, berth} -> berth
      end
    end
  end
end
