defmodule Ordered.MixProject do
  use Mix.Project

  def project do
    [
      app: :ordered,
      version: "0.1.0",
      compilers: Mix.compilers() ++ [:melix],
      deps: [{:melix, path: "../..", runtime: false}]
    ]
  end
end
