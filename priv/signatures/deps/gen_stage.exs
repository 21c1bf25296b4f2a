defmodule GenStage do
  # A producer is told only of consumers, and a consumer only of producers.
  @callback handle_subscribe(dynamic() and (:producer | :consumer), keyword(), from(), term()) ::
              {:automatic | :manual, term()} | {:stop, term(), term()}
end
