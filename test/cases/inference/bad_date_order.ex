# `>` compares the fields of two dates by name, day first, so 31 January is after 1 February.
defmodule EvDates.Loans do
  def due(%{started: started}), do: Date.add(started, 30)
end

defmodule EvDates.Reminder do
  def late?(loan), do: Date.utc_today() > EvDates.Loans.due(loan) # expect: bad-argument
end
