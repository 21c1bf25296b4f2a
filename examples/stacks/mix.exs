defmodule Stacks.MixProject do
  use Mix.Project

  def project do
    [
      app: :stacks,
      version: "0.1.0",
      compilers: Mix.compilers() ++ [:melix],
      deps: [{:melix, path: "../..", runtime: false}]
    ]
  end
end
