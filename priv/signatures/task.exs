defmodule Task do
  # Opaque in newer releases, though it is the reference that a task's reply and monitor carry.
  @type ref :: reference()

  # `phantom(a)` exists only in signatures: it marks a type, and means nothing at run time.
  @type t(a) :: %Task{mfa: mfa(), owner: pid(), pid: pid() | nil, ref: ref()} and phantom(a)
  @type t :: t(dynamic())
  @typep outcome(a) :: {:ok, a} | {:exit, term()} | nil

  # A stream has an exit only under some options, or when the caller traps exits.
  @typep outcomes(a) :: Enumerable.t({:ok, a} | dynamic() and {:exit, term()})

  @spec async((-> a)) :: t(a) when a: var
  @spec async(module(), atom(), list()) :: t()
  @spec completed(a) :: t(a) when a: var

  @spec await(t(a)) :: a when a: var
  @spec await(t(a), timeout()) :: a when a: var
  @spec await_many([t(a)]) :: [a] when a: var
  @spec await_many([t(a)], timeout()) :: [a] when a: var
  @spec yield(t(a)) :: outcome(a) when a: var
  @spec yield(t(a), timeout()) :: outcome(a) when a: var
  @spec yield_many([t(a)]) :: [{t(a), outcome(a)}] when a: var
  @spec yield_many([t(a)], timeout() | keyword()) :: [{t(a), outcome(a)}] when a: var
  @spec ignore(t(a)) :: outcome(a) when a: var
  @spec shutdown(t(a)) :: outcome(a) when a: var
  @spec shutdown(t(a), timeout() | :brutal_kill) :: outcome(a) when a: var

  @spec async_stream(Enumerable.t(a), (a -> b)) :: outcomes(b) when a: var, b: var
  @spec async_stream(Enumerable.t(a), (a -> b), keyword()) :: outcomes(b) when a: var, b: var
end

defmodule Task.Supervisor do
  @typep outcomes(a) :: Enumerable.t({:ok, a} | dynamic() and {:exit, term()})

  @spec async(Supervisor.supervisor(), (-> a)) :: Task.t(a) when a: var
  @spec async(Supervisor.supervisor(), (-> a), keyword()) :: Task.t(a) when a: var
  @spec async_nolink(Supervisor.supervisor(), (-> a)) :: Task.t(a) when a: var
  @spec async_nolink(Supervisor.supervisor(), (-> a), keyword()) :: Task.t(a) when a: var

  @spec async_stream(Supervisor.supervisor(), Enumerable.t(a), (a -> b)) :: outcomes(b)
        when a: var, b: var
  @spec async_stream(Supervisor.supervisor(), Enumerable.t(a), (a -> b), keyword()) :: outcomes(b)
        when a: var, b: var
  @spec async_stream_nolink(Supervisor.supervisor(), Enumerable.t(a), (a -> b)) :: outcomes(b)
        when a: var, b: var
  @spec async_stream_nolink(Supervisor.supervisor(), Enumerable.t(a), (a -> b), keyword()) ::
          outcomes(b)
        when a: var, b: var
end
