# Runs Dialyzer on lib/. The table of Elixir and OTP is built once, and kept in the build directory.
#
#     mix run --no-start scripts/dialyzer.exs

# Mix prunes the code path from Elixir 1.15.
for app <- ~w(dialyzer syntax_tools compiler erts),
    ebin <- Path.wildcard("#{:code.lib_dir()}/#{app}-*/ebin"),
    do: Code.append_path(ebin)

name = "dialyzer-#{System.version()}-#{:erlang.system_info(:version)}.plt"
plt = Mix.Project.build_path() |> Path.join(name) |> String.to_charlist()

if not File.exists?(plt) do
  IO.puts("Building #{name}; this takes a few minutes, once.")

  libraries =
    for app <- ~w(erts kernel stdlib elixir logger mix)a, do: :code.lib_dir(app) ++ ~c"/ebin"

  :dialyzer.run(analysis_type: :plt_build, output_plt: plt, files_rec: libraries)
end

ebin = String.to_charlist(Mix.Project.compile_path())
warnings = :dialyzer.run(init_plt: plt, files_rec: [ebin], check_plt: false)
Enum.each(warnings, &IO.puts(:dialyzer.format_warning(&1, filename_opt: :fullpath)))
IO.puts("Dialyzer: #{length(warnings)} warnings")
if warnings != [], do: exit({:shutdown, 1})
