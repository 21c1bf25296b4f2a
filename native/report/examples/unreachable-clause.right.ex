defmodule Quota do
  def limit(%{role: :admin}), do: 1000
  def limit(%{role: _role}), do: 10
end
