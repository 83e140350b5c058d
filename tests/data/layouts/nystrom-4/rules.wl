(* Nystrom's method, with {a, b} = {0, 1} in a comment *)
amat = {{1/8}, {0, 1/2}};
cvec = {1/2, 1};
bvec = {1/6, 1/3, 0};
bpvec = {1/6, Sqrt[4]/3, 1/6};
step[f_, h_] := N[h f[0], 30]
