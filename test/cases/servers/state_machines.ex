# A `:gen_statem` in both callback modes, with and without declarations.
defmodule SrvMachines do
  defmodule Gate do
    @behaviour :gen_statem

    def start_link, do: :gen_statem.start_link({:local, :gate}, __MODULE__, [], [])
    def push, do: :gen_statem.call(:gate, :push)
    def pull, do: :gen_statem.call(:gate, :pull) # expect: bad-argument
    def coin(gate), do: :gen_statem.cast(gate, :coin)
    def coin_now(gate), do: :gen_statem.call(gate, :coin) # expect: bad-argument
    def pushed, do: push() + 1 # expect: bad-argument
    def three(a, b, c), do: {a, b, c}

    def callback_mode, do: :state_functions
    def init(_arg), do: {:ok, :locked, %{coins: 0}}

    def locked(:cast, :coin, data), do: {:next_state, :open, %{data | coins: data.coins + 1}}
    def locked({:call, from}, :push, _data), do: {:keep_state_and_data, [{:reply, from, :stuck}]}

    def open({:call, from}, :push, data), do: {:next_state, :locked, data, {:reply, from, :through}}
    def open(:info, :jam, data), do: {:next_state, :jammed, data} # expect: undefined-function
    def open(:info, :audit, data), do: {:keep_state, %{data | coins: data.cash}} # expect: bad-match
  end

  defmodule Lamp do
    @behaviour :gen_statem

    def flip(lamp), do: :gen_statem.cast(lamp, :flip)
    def dim(lamp), do: :gen_statem.cast(lamp, :dim) # expect: bad-argument
    def uses(lamp), do: :gen_statem.call(lamp, :uses)

    def callback_mode, do: [:handle_event_function, :state_enter]
    def init(_arg), do: {:ok, :off, %{uses: 0}}

    def handle_event(:enter, _old, _state, _data), do: :keep_state_and_data
    def handle_event(:cast, :flip, :off, data), do: {:next_state, :on, %{data | uses: data.uses + 1}}
    def handle_event(:cast, :flip, :on, data), do: {:next_state, :off, data}
    def handle_event(:info, :age, :onn, data), do: {:keep_state, data} # expect: unreachable-clause

    def handle_event({:call, from}, :uses, _state, data),
      do: {:keep_state_and_data, [{:reply, from, data.used}]} # expect: bad-match
  end

  defmodule Typed do
    use Melix
    @behaviour :gen_statem
    @opaque state :: :idle | :busy
    @opaque data :: non_neg_integer()

    def callback_mode, do: [:state_functions]
    def init(_arg), do: {:ok, :idle, 0}

    def idle(:cast, :work, jobs), do: {:next_state, :busy, jobs + 1}
    def idle(:cast, :rest, jobs), do: {:next_state, :asleep, jobs} # expect: bad-return
    def idle(:cast, :name, _jobs), do: {:keep_state, "none"} # expect: bad-return
    def idle({:call, from}, :jobs, jobs), do: {:keep_state_and_data, [{:reply, from, jobs}]}

    def busy(_type, _event, jobs), do: {:keep_state, String.length(jobs)} # expect: bad-argument
  end
end
