description: Immunity is lost through three stages, which can oscillate (Hethcote, Stech and van den Driessche 1981).
infected: [I]
parameters: {gamma: 1, k: 0.01, beta: 1.5}
equations:
  S: k*R3 - beta*S*I/N
  I: beta*S*I/N - gamma*I
  R1: gamma*I - k*R1
  R2: k*R1 - k*R2
  R3: k*R2 - k*R3
