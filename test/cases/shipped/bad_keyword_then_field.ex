# `leg` is read as a keyword list and then as a map. No value is both, so the second clause always ends in an error.
defmodule BadKeywordThenField.Logbook do
  def lines(flights) do
    for flight <- flights, leg <- flight.legs do
      miles =
        case leg do
          %{extra: extra} -> Keyword.get(extra, :miles, 0)
          _ -> Keyword.get(leg, :miles, 0)
        end

      "#{leg.pilot}: #{miles}" # expect: bad-argument
    end
  end
end
