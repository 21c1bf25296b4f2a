defmodule Quota do
  def limit(%{role: _role}), do: 10
  def limit(%{role: :admin}), do: 1000
end
