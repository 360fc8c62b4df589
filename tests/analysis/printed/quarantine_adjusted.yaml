description: SIQR in which the quarantined meet nobody. It oscillates (Feng and Thieme 1995).
infected: [I, Q]
parameters: {mu: 0.0003, q: 4, xi: 0.2, beta: 15}
equations:
  S: mu*N - beta*S*I/(S + I + R) - mu*S
  I: beta*S*I/(S + I + R) - (q + mu)*I
  Q: q*I - (xi + mu)*Q
  R: xi*Q - mu*R
