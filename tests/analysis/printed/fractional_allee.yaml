description: The model with an Allee effect, of fractional order.
infected: [I]
parameters: {r: 0.2, A: 20, K: 100, beta: 0.0058, mu: 0.32, alpha: 0.9}
caputo_order: alpha
equations:
  S: r*S*(1 - S/K)*(S/A - 1) - beta*S*I
  I: beta*S*I - mu*I
