title: A 400 kV line, 320 km long
model: exact
given:
  f: 50 Hz
  length: 320 km
  z: 0.032 + j0.336 Ω/km
  y: j3.47 µS/km
  V_R: 400 kV
  P_R: 450 MW
  pf_R: 0.95 lagging
find: [V_S, I_S, pf_S, efficiency, regulation]
