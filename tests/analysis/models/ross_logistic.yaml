compartments: [S_h, I_h, S_v, I_v]
infected: [I_h, I_v]
parameters: {a: 0.3, b: 0.5, c: 0.4, r: 0.05, g: 0.1, m: 2, phi: 0.5}
flows:
  - {from: S_h, to: I_h, rate: a*b*S_h*I_v/N}
  - {from: I_h, to: S_h, rate: r*I_h}
  - {from: S_v, to: I_v, rate: a*c*S_v*I_h/N}
  - {to: S_v, rate: phi*(S_v + I_v)*(1 - (S_v + I_v)/(m*N))}
  - {from: S_v, rate: g*S_v}
  - {from: I_v, rate: g*I_v}
