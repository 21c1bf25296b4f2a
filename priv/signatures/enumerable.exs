defmodule Enumerable do
  # `elements(a)` exists only in signatures: any enumerable whose elements are `a`.
  @type t(a) :: elements(a)
end
