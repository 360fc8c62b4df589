description: Hosts must find a mate, so that a few die out.
infected: [I]
parameters: {r: 0.5, A: 20, c: 0.002, mu: 0.1, d: 0.3, beta: 0.003}
equations:
  S: r*S^2/(A + S) - c*S^2 - mu*S - beta*S*I
  I: beta*S*I - d*I
