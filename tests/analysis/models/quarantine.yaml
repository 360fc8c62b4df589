compartments: [S, E, Q, I, J, R]
infected: [E, Q, I, J]
parameters: {Lambda: 100, mu: 0.00005, beta: 0.2, eE: 0.1, eQ: 0.05, eJ: 0.4, g1: 0.1, g2: 0.125, k1: 0.1, k2: 0.125, d1: 0.008, d2: 0.007, s1: 0.03, s2: 0.04}
flows:
  - {to: S, rate: Lambda}
  - {from: S, to: E, rate: beta*S*(I + eE*E + eQ*Q + eJ*J)/(S + E + Q + I + J + R)}
  - {from: E, to: Q, rate: g1*E}
  - {from: E, to: I, rate: k1*E}
  - {from: Q, to: J, rate: k2*Q}
  - {from: I, to: J, rate: g2*I}
  - {from: I, to: R, rate: s1*I}
  - {from: J, to: R, rate: s2*J}
  - {from: I, rate: d1*I}
  - {from: J, rate: d2*J}
  - {from: S, rate: mu*S}
  - {from: E, rate: mu*E}
  - {from: Q, rate: mu*Q}
  - {from: I, rate: mu*I}
  - {from: J, rate: mu*J}
  - {from: R, rate: mu*R}
