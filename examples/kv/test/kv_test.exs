defmodule KVTest do
  use ExUnit.Case

  setup do
    :ok = Supervisor.terminate_child(KV.Supervisor, KV.Server)
    {:ok, _server} = Supervisor.restart_child(KV.Supervisor, KV.Server)
    :ok
  end

  for adapter <- [KV.Store.Unbounded, KV.Store.Recent] do
    test "#{inspect(adapter)} stores, replaces and deletes" do
      assert KV.migrate(unquote(adapter)) == :ok
      assert KV.put("a", "one") == :ok
      assert KV.put("a", "two") == :ok
      assert {KV.keys(), KV.fetch("a")} == {["a"], {:ok, "two"}}
      assert KV.delete("a") == :ok
      assert KV.fetch("a") == :error
    end
  end

  test "the pipeline changes or refuses a value" do
    assert KV.put("a", "  padded  ") == :ok
    assert KV.put("a", "   ") == {:error, :blank}
    assert KV.put("a", String.duplicate("x", 17)) == {:error, :too_long}
    assert KV.fetch("a") == {:ok, "padded"}
  end

  test "a migration keeps what the new store has room for" do
    for key <- ~w(a b c d), do: assert(KV.put(key, "value") == :ok)
    assert KV.migrate(KV.Store.Recent) == :ok
    assert KV.keys() == ~w(b c d)
  end
end
