// A quarter of a hemisphere, with Gmsh's default cells and no physical groups.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 2000, 0, Pi/2, Pi/2};
Delete{Volume{1};}
Recursive Delete{Surface{2:4};}
Mesh.MeshSizeMax = 500;
