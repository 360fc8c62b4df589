"""Each value of a claim's key `check` is a function here, from a `ClaimRow` to a `CheckResult`."""
