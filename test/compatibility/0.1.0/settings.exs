[
  strict_paths: ["lib/billing.ex"],
  exclude_paths: ["lib/*_pb.ex"],
  severity: [bad_match: :error, missing_callback: :off],
  signatures: ["signatures/*.exs"],
  baseline: "baseline"
]
