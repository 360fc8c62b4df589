# For real waves. Behaviour, measures and variants move transmission, and the way in which cases are
# closed moves the reported recoveries and deaths. The values are only where the search starts.
name: sird_varying
description: SIRD whose transmission, recovery and death rates change smoothly with time.
compartments: [S, I, R, D]
infected: [I]
parameters:
  beta: {value: 0.15, min: 0, max: 5, varies: smooth, description: transmission rate}
  gamma:
    {value: 0.1, min: 0, max: 2, varies: smooth, needs: recovered, description: recovery rate}
  delta:
    value: 0.003
    min: 0
    max: 1
    varies: smooth
    needs: deaths
    description: death rate from the disease
flows:
  - {from: S, to: I, rate: beta*S*I/N, name: infection}
  - {from: I, to: R, rate: gamma*I, name: recovery}
  - {from: I, to: D, rate: delta*I, name: death}
observe:
  active: I
  confirmed: cumulative(infection)
  recovered: cumulative(recovery)
  deaths: cumulative(death)
