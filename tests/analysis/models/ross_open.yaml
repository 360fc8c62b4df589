compartments: [S_h, I_h, S_v, I_v]
infected: [I_h, I_v]
parameters: {a: 0.3, b: 0.5, c: 0.4, r: 0.05, g: 0.1, m: 2, mu: 0.0001}
flows:
  - {from: S_h, to: I_h, rate: a*b*S_h*I_v/N}
  - {from: I_h, to: S_h, rate: r*I_h}
  - {from: S_v, to: I_v, rate: a*c*S_v*I_h/N}
  - {to: S_v, rate: g*m*N}
  - {to: S_h, rate: mu*N}
  - {from: S_v, rate: g*S_v}
  - {from: I_v, rate: g*I_v}
  - {from: S_h, rate: mu*S_h}
  - {from: I_h, rate: mu*I_h}
