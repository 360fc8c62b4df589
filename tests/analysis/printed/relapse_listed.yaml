description: Tuberculosis with fast and slow routes, and relapse.
infected: [E, I, R]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, p: 0.1, k: 0.01, c: 0.02, beta: 0.0005}
equations:
  S: Lambda - beta*S*I - mu*S
  E: (1 - p)*beta*S*I - (k + mu)*E
  I: p*beta*S*I + k*E + c*R - (gamma + mu)*I
  R: gamma*I - (c + mu)*R
