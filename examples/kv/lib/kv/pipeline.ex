defmodule KV.Pipeline do
  @moduledoc "Steps, each with the options that its own `init/1` prepared."
  use Melix

  @type step :: {m :: behaviour(KV.Step), m.options}

  @spec step(behaviour(KV.Step), keyword()) :: step
  def step(module, options), do: {module, module.init(options)}

  @spec run([step], String.t()) :: {:ok, String.t()} | {:error, KV.Step.reason()}
  def run([], value), do: {:ok, value}

  def run([{module, options} | rest], value) do
    with {:ok, value} <- module.call(value, options), do: run(rest, value)
  end
end
