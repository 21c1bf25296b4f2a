defmodule KV.MixProject do
  use Mix.Project

  def project do
    [
      app: :kv,
      version: "0.1.0",
      compilers: Mix.compilers() ++ [:melix],
      deps: [{:melix, path: "../..", runtime: false}]
    ]
  end

  def application, do: [mod: {KV.Application, []}]
end
