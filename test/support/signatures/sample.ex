defmodule Melix.Test.Signatures.Sample do
  @moduledoc "The module that generated arguments name: a struct, a sorter and a state machine."

  @behaviour :gen_statem

  defstruct [:x, :y]

  def compare(left, right) when left < right, do: :lt
  def compare(left, right) when left > right, do: :gt
  def compare(_left, _right), do: :eq

  def x, do: :called

  @impl true
  def callback_mode, do: :handle_event_function

  # It stops by itself, since not every way to start it links it to the trial.
  @impl true
  def init(_argument), do: {:ok, :started, nil, {:next_event, :internal, :stop}}

  @impl true
  def handle_event(_type, _event, _state, _data), do: :stop
end
