# A test on a variable narrows the map or the tuple that it was read from.
defmodule NarrowingWholes do
  use Melix

  @type job :: %{owner: map() | nil, tries: non_neg_integer()}
  @type owned :: %{owner: map(), tries: non_neg_integer()}

  @spec in_head(job()) :: owned() | nil
  def in_head(%{owner: owner} = job), do: if(owner, do: job)

  @spec in_match(job()) :: owned() | nil
  def in_match(job) do
    %{owner: owner} = job
    if is_map(owner), do: job
  end

  @spec by_field(job()) :: owned() | nil
  def by_field(job) do
    owner = job.owner

    case owner do
      nil -> nil
      _owner -> job
    end
  end

  @spec by_number(job()) :: %{owner: map() | nil, tries: 0} | nil
  def by_number(%{tries: tries} = job), do: if(tries == 0, do: job)

  @spec by_tag({:ok, integer()} | {:error, atom()}) :: {:ok, integer()} | nil
  def by_tag({tag, _value} = result), do: if(tag == :ok, do: result)

  @spec other_branch(job()) :: owned() | nil
  def other_branch(%{owner: owner} = job), do: unless(owner, do: job) # expect: bad-return

  @spec other_value(job(), job()) :: owned() | nil
  def other_value(%{owner: owner}, job), do: if(owner, do: job) # expect: bad-return

  @spec bound_again(job(), job()) :: owned() | nil
  def bound_again(%{owner: owner} = job, next) do
    job = if job.tries > 0, do: next, else: job
    if owner, do: job # expect: bad-return
  end
end
