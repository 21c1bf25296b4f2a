# Built here, so that no test's time limit has to cover cargo.
Melix.Native.Loader.load!()
Melix.Test.MixProject.prepare()

# Tests compile code and then check it.
Code.put_compiler_option(:debug_info, true)

ExUnit.start(
  timeout: :timer.minutes(5),
  max_cases: System.schedulers_online(),
  exclude: if(Melix.Test.MixProject.hex?(), do: [], else: [:hex])
)
