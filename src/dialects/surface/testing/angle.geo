// An angle along x, held at x = 0, whose two legs are reversed in their group. The normals then point along -z and -y.
Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {2, 1, 0}; Point(4) = {0, 1, 0};
Point(5) = {0, 0, 1}; Point(6) = {2, 0, 1};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Line(5) = {1, 5}; Line(6) = {5, 6}; Line(7) = {6, 2};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Curve Loop(2) = {5, 6, 7, -1}; Plane Surface(2) = {2};
Transfinite Curve{1:7} = 3; Transfinite Surface{1, 2}; Recombine Surface{1, 2};
Physical Point("01", 1) = {3};
Physical Curve("root", 2) = {4, -5};
Physical Curve("end", 3) = {2, 7};
Physical Surface("wall", 4) = {-1, -2};
