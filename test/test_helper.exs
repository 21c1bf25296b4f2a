# Built here, so that no test's time limit has to cover cargo.
Melix.Native.Loader.load!()
Melix.Test.MixProject.prepare()

lacking = [
  hex: not Melix.Test.MixProject.hex?(),
  cargo: System.get_env("MELIX_NIF") != nil,
  linux: :os.type() != {:unix, :linux}
]

ExUnit.start(
  timeout: :timer.minutes(5),
  max_cases: System.schedulers_online(),
  exclude: for({tag, true} <- lacking, do: tag)
)
