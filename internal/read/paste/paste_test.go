package paste

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
)

type sample struct {
	name, text string
	options    Options
	want       string
}

// summary is "q: rows", then any names and placement that are not the defaults.
func summary(c *code.Code) string {
	text := fmt.Sprintf("%d: %v", c.Field.Q, c.Rows)
	if c.Objects[0] != "a" {
		text += fmt.Sprint(" objects ", c.Objects)
	}
	if c.Servers[0] != "1" {
		text += fmt.Sprint(" servers ", c.Servers)
	}
	if len(c.Servers) != c.N() {
		text += fmt.Sprint(" on ", c.Placement)
	}
	return text
}

const (
	parity = "2: [[1 0 1] [0 1 1]]"
	four   = "4: [[1 2 3] [0 1 2]]"
	three  = "3: [[1 0 2] [0 1 1]]"
)

func readable() []sample {
	return []sample{
		{"plain", "1 0 1\n0 1 1", Options{}, parity},
		{"commas", "1,0,1\r\n0,1,1\r\n", Options{}, parity},
		{"tabs", "1\t0\t1\n0\t1\t1\n", Options{}, parity},
		{"semicolon cells", "1;0;1\n0;1;1\n", Options{}, parity},
		{"old line ends", "1 0 1\r0 1 1\r", Options{}, parity},
		{"odd spaces", "\ufeff1\u00a00\u20091\n\n\u200b0 1 1", Options{}, parity},
		{"title and note", "My code, version 2\n1 0 1\n0 1 1\nFrom the 2020 notes.", Options{}, parity},
		{"comments", "# 2 by 3\n1 0 1 % first\n0 1 1 // second", Options{}, parity},
		{"one row", "1 1 1", Options{}, "2: [[1 1 1]]"},
		{"one entry", "1", Options{}, "2: [[1]]"},
		{"named on a line", "over GF(3)\n1 0 2\n0 1 1", Options{}, three},
		{"negative", "1 0 -1\n0 1 1", Options{Field: 3}, three},
		{"typographic minus", "1 0 −1\n0 1 1 (mod 3)", Options{}, three},
		{"JSON", "[[1,0,1],[0,1,1]]", Options{}, parity},
		{"tuples", "G = ((1, 0, 1),\n     (0, 1, 1))", Options{}, parity},
		{"Mathematica", "{{1, 0, 1}, {0, 1, 1}}", Options{}, parity},
		{"C", "static const uint8_t g[2][3] = {\n  {0x01, 0x00, 0x1d},\n  {0x00, 0x01, 0xff},\n};", Options{Field: 256}, "256: [[1 0 29] [0 1 255]]"},

		{"Sage", "[1 0 1]\n[0 1 1]", Options{}, parity},
		{"Sage blocks", "[1 0|1]\n[---+-]\n[0 1|1]", Options{}, parity},
		{"Sage session", "sage: C = codes.HammingCode(GF(3), 2)\nsage: C.generator_matrix()\n[1 0 2]\n[0 1 1]\nsage: ", Options{}, three},
		{"Sage input", "sage: G = matrix(GF(3), [[1,0,2],\n....:     [0,1,1]])", Options{}, three},
		{"Sage flat", "matrix(GF(3), 2, 3, [1,0,2, 0,1,1])", Options{}, three},
		{"Sage flat with rows only", "Matrix(GF(3), 2, [1,0,2,0,1,1])", Options{}, three},
		{"Sage field name", "F = GF(3)\nG = matrix(F, [[1,0,2],[0,1,1]])", Options{}, three},
		{"Sage polynomials", "[    1     a a + 1]\n[    0     1     a]", Options{Field: 4}, four},
		{"Sage z2", "2 x 3 dense matrix over Finite Field in z2 of size 2^2\n[     1     z2 z2 + 1]\n[     0      1     z2]", Options{}, four},
		{"Sage modulus", "K.<a> = GF(9, modulus=x^2+1)\nmatrix(K, [[a^2, 2*a + 1, -a]])", Options{}, "9: [[2 7 6]]"},
		{"Sage LaTeX", "\\left(\\begin{array}{rrr}\n1 & a & a + 1 \\\\\n0 & 1 & a\n\\end{array}\\right)", Options{Field: 4}, four},

		{"Magma", "[3, 2, 2] Cyclic Linear Code over GF(2)\nGenerator matrix:\n[1 0 1]\n[0 1 1]", Options{}, parity},
		{"Magma powers", "[3, 2] Linear Code over GF(2^2)\nGenerator matrix:\n[  1   w w^2]\n[  0   1   w]", Options{}, four},
		{"Magma unnamed", "[    1   $.1 $.1^2]\n[    0     1   $.1]", Options{Field: 4}, four},
		{"Magma F.1", "> F := GF(4);\n> G;\n[    1   F.1 F.1^2]\n[    0     1   F.1]", Options{}, four},
		{"Magma input", "F<w> := FiniteField(4);\nG := Matrix(F, 2, 3, [1,w,w^2,\n 0,1,w]);", Options{}, four},
		{"Magma code", "C := LinearCode<GF(3), 3 | [1,0,2], [0,1,1]>;", Options{}, three},
		{"Magma vectors", "(1 0 1)\n(0 1 1)", Options{}, parity},

		{"GAP Display", "gap> Display(G);\n 1 . 1\n . 1 1\n", Options{}, parity},
		{"GAP Display with dots last", " 1 1 .\n 1 . .\n", Options{}, "2: [[1 1 0] [1 0 0]]"},
		{"GAP Display with dots first", " . 1 1\n . 1 0", Options{}, "2: [[0 1 1] [0 1 0]]"},
		{"GAP Display GF(4)", "z = Z(4)\n   1 z^1 z^2\n   .   1 z^1\n", Options{}, four},
		{"GAP Print", "[ [ Z(2)^0, Z(2^2), Z(2^2)^2 ], \n  [ 0*Z(2), Z(2)^0, Z(4) ] ]", Options{}, four},
		{"GAP subfield", "[ [ Z(2^2), Z(2^4), Z(2)^0 ] ]", Options{}, "16: [[6 2 1]]"},
		{"GAP prime", "[ [ Z(5), Z(5)^2, Z(5)^3, 0*Z(5) ] ]", Options{}, "5: [[2 4 3 0]]"},
		{"GAP times one", "G := [[1,0,2],[0,1,1]] * One(GF(3));;", Options{}, three},
		{"GAP times Z(2)", "G := [[1,0,1],[0,1,1]] * Z(2);", Options{}, parity},
		{"GAP times Z(3)^0", "[[1,0,2],[0,1,1]]*Z(3)^0", Options{}, three},

		{"MATLAB", "G = [1 0 1; 0 1 1];", Options{}, parity},
		{"MATLAB commas", "[1,0,1;0,1,1]", Options{}, parity},
		{"bare semicolons", "1, 0, 1; 0, 1, 1", Options{}, parity},
		{"bare semicolons on lines", "1 0 1;\n0 1 1;", Options{}, parity},
		{"MATLAB lines", "G = [1 0 1\n     0 1 1]", Options{}, parity},
		{"MATLAB open bracket", "G = [\n1, 0, 1;\n0, 1, 1\n];", Options{}, parity},
		{"MATLAB continuation", "G = [1 0 ...\n 1; 0 1 1]", Options{}, parity},
		{"MATLAB logical", ">> G\n\nG =\n\n  2×3 logical array\n\n   1   0   1\n   0   1   1\n", Options{}, parity},
		{"MATLAB two columns", "G =\n   1   0\n   0   1\n", Options{}, "2: [[1 0] [0 1]]"},
		{"MATLAB blocks", "G =\n  Columns 1 through 2\n 1 0\n 0 1\n  Column 3\n 1\n 1\n", Options{}, parity},
		{"Octave blocks", " Columns 1 and 2:\n 1 0\n 0 1\n Column 3:\n 1\n 1\n", Options{}, parity},
		{"MATLAB gf", "G = gf([1 2 3; 0 1 2], 2)", Options{}, four},
		{"MATLAB gf display", "G = GF(2^2) array. Primitive polynomial = D^2+D+1 (7 decimal)\n\nArray elements = \n\n 1 2 3\n 0 1 2", Options{}, four},
		{"MATLAB floats", "1.0000 0 1.0000\n0 1.0000 1.0000", Options{}, parity},

		{"NumPy floats", "array([[1., 0., 1.],\n       [0., 1., 1.]])", Options{}, parity},
		{"NumPy print floats", "[[1. 0. 1.]\n [0. 1. 1.]]", Options{}, parity},
		{"NumPy booleans", "[[ True False  True]\n [False  True  True]]", Options{}, parity},
		{"NumPy savetxt", "1.000e+00 0.000e+00 1.000e+00\n0.000e+00 1.000e+00 1.000e+00", Options{}, parity},
		{"NumPy source", "import numpy as np\nG = np.array([[1, 0, 1], [0, 1, 1]], dtype=np.uint8)", Options{}, parity},
		{"NumPy session", ">>> G\narray([[1, 0, 1],\n       [0, 1, 1]],\n      dtype=int8)", Options{}, parity},
		{"IPython", "In [3]: G\nOut[3]:\nmatrix([[1, 0, 1],\n        [0, 1, 1]])", Options{}, parity},
		{"galois", "GF([[1, 2, 3],\n    [0, 1, 2]], order=2^2)", Options{}, four},
		{"galois polynomials", "GF([[    1,     α, α + 1],\n    [    0,     1,     α]], order=2^2)", Options{}, four},
		{"galois source", "GF = galois.GF(3**2, irreducible_poly=\"x^2 + 1\")\nG = GF([[1, 5, 8]])", Options{}, "9: [[1 5 8]]"},
		{"pandas", "   0  1  2\n0  1  0  1\n1  0  1  1", Options{}, parity + " objects [0 1] servers [0 1 2]"},
		{"SymPy", "Matrix([\n[1, 0, 1],\n[0, 1, 1]])", Options{}, parity},

		{"Julia", "julia> G = [1 0 1; 0 1 1]\n2×3 Matrix{Int64}:\n 1  0  1\n 0  1  1", Options{}, parity},
		{"Julia bits", "2×3 BitMatrix:\n 1  0  1\n 0  1  1", Options{}, parity},
		{"Julia typed", "Bool[1 0 1; 0 1 1]", Options{}, parity},
		{"Julia sparse", "2×3 SparseMatrixCSC{Int64, Int64} with 4 stored entries:\n 1  ⋅  1\n ⋅  1  1", Options{}, parity},
		{"Julia bytes", "2×3 Matrix{UInt8}:\n 0x01  0x00  0x01\n 0x00  0x01  0x01", Options{}, parity},

		{"LaTeX", "$$G = \\begin{pmatrix} 1 & 0 & 1 \\\\ 0 & 1 & 1 \\end{pmatrix}.$$", Options{}, parity},
		{"LaTeX array", "\\[ \\mathbf{G}_{\\mathrm{RM}(1,2)} = \\left[\\begin{array}{cc|c}\n\\mathbf{1} & 0 &\n1\\\\[2pt] \\hline\n0 & 1 & 1\n\\end{array}\\right], \\]", Options{}, parity},
		{"LaTeX field", "\\begin{bmatrix}1&\\omega&\\omega^{2}\\\\0&1&\\omega\\end{bmatrix} \\in \\mathbb{F}_{2^2}^{2 \\times 3}", Options{}, four},
		{"superscripts", "1 α α²\n0 1 α", Options{Field: 4}, four},
		{"symbol first", "w 1 0\nw^2 0 1", Options{Field: 4}, "4: [[2 1 0] [3 0 1]]"},

		{"bit strings", "101\n011", Options{}, parity},
		{"grouped bits", "1010 0101\n0110 1111", Options{}, "2: [[1 0 1 0 0 1 0 1] [0 1 1 0 1 1 1 1]]"},
		{"quoted bits", `["101", "011"]`, Options{}, parity},
		{"bits on a line", "101; 011", Options{}, parity},
		{"0b", "0b101\n0b011", Options{}, parity},
		{"ternary strings", "102\n011", Options{Field: 3}, three},
		{"hex bits", "0xF0\n0x33", Options{}, "2: [[1 1 1 1 0 0 0 0] [0 0 1 1 0 0 1 1]]"},
		{"hex bytes", "01 00 1d\n00 10 ff", Options{Field: 256}, "256: [[1 0 29] [0 16 255]]"},
		{"hex bytes without letters", "01 00 10\n00 01 20", Options{Field: 256}, "256: [[1 0 16] [0 1 32]]"},
		{"hex strings", "01001d\n0010ff", Options{Field: 256}, "256: [[1 0 29] [0 16 255]]"},
		{"hex transposed", "0x01, 0x00,\n0x00, 0x01,\n0x03, 0x02,\n", Options{Field: 256, Transposed: true}, "256: [[1 0 3] [0 1 2]]"},

		{"labels", "\ufeffMy code\r\n\r\nobject;s1;s2;s3\r\nx;1;0;1\r\ny;0;1;1\r\n;;;\r\n", Options{}, parity + " objects [x y] servers [s1 s2 s3]"},
		{"copied cells", "\tDisk 1\tDisk 2\tDisk 3\nvideo (HD)\t1\t0\t1\nlog\t0\t1\t1", Options{}, parity + " objects [video (HD) log] servers [Disk 1 Disk 2 Disk 3]"},
		{"numbered servers", ",1,2,3\nx,1,0,1\ny,0,1,1", Options{}, parity + " objects [x y]"},
		{"numbered both", "object,1,2,3\n1,1,0,1\n2,0,1,1", Options{}, parity + " objects [1 2]"},
		{"header only", "s1,s2,s3\n1,0,1\n0,1,1", Options{}, parity + " servers [s1 s2 s3]"},
		{"labels only", "\"x, big\",1,0,1\ny,0,1,1", Options{}, parity + " objects [x, big y]"},
		{"spaced labels", "  s1 s2 s3\nx 1 0 1\ny 0 1 1", Options{}, parity + " objects [x y] servers [s1 s2 s3]"},
		{"decimal commas", "x;1,0;0,0;1,0\ny;0,0;1,0;1,0", Options{}, parity + " objects [x y]"},
		{"Markdown", "| | p | q | r |\n|---|---|---|---|\n| x | 1 | 0 | 1 |\n| y | 0 | 1 | 1 |", Options{}, parity + " objects [x y] servers [p q r]"},
		{"labels like formulas", ",p,q\n=1+1,1,0\n<b class=x>[2]\\,0,1", Options{}, "2: [[1 0] [0 1]] objects [=1+1 <b class=x>[2]\\] servers [p q]"},
		{"assignment without brackets", "G = 1,0,1\n0,1,1", Options{}, parity},
		{"one column after a bar", "1 0 | 1\n0 1 | 1", Options{}, parity},
		{"commas before a bar", "1,0|1\n0,1|1", Options{}, parity},
		{"symbols before a bar", "1 w | 1\n0 w | 1", Options{Field: 4}, "4: [[1 2 1] [0 2 1]]"},
		{"only symbols before a bar", "w w | 1\nw^2 w | 1", Options{Field: 4}, "4: [[2 2 1] [3 2 1]]"},
		{"labels with numbers", "rack 1 disk 2,1,0,1\n4K video 2,0,1,1", Options{}, parity + " objects [rack 1 disk 2 4K video 2]"},
		{"title before the first row", "Generator matrix: 1 0 1\n0 1 1", Options{}, parity},
		{"title before a bracket", "G: [[1 0 1]\n [0 1 1]]", Options{}, parity},
		{"sentence before a bracket", "The matrix is [[1,0,1],[0,1,1]]", Options{}, parity},
		{"title with parameters", "[3, 2, 2] Linear Code over GF(4)\nGenerator matrix:\n[1 w w^2]\n[0 1 w]", Options{}, four},
		{"Sage matrix space", "MS = MatrixSpace(GF(2), 2, 3)\nG = MS([1,0,1,0,\n1,1])", Options{}, parity},
		{"Sage matrix space with rows", "MatrixSpace(GF(2), 2, 3)([[1,0,1],[0,1,1]])", Options{}, parity},
		{"Magma matrix space", "KMatrixSpace(FiniteField(2), 2, 3) ! [1,0,1,0,1,1]", Options{}, parity},
		{"Magma flat with columns only", "G := Matrix(GF(2), 3, [1,0,1,0,1,1]);", Options{}, parity},
		{"C flat", "uint8_t g[2][3] = {1,0,1,0,1,1};", Options{}, parity},
		{"Julia adjoint", "2×3 adjoint(::Matrix{Int64}) with eltype Int64:\n 1  0  1\n 0  1  1", Options{}, parity},
		{"LaTeX dots for zero", `\begin{pmatrix} 1 & \cdot & 1 \\ \cdot & 1 & 1 \end{pmatrix}`, Options{}, parity},
		{"tight LaTeX dots", `\begin{pmatrix}1&\cdot&1\\\cdot&1&1\end{pmatrix}`, Options{}, parity},
		{"indented LaTeX", `\begin{array}{cccc}&1&0&1\\&0&1&1\end{array}`, Options{}, parity},
		{"labels last", "p,q,r,object\n1,0,1,x\n0,1,1,y", Options{}, parity + " objects [x y] servers [p q r]"},
		{"column of notes", "object,p,q,r,Notes\nx,1,0,1,\ny,0,1,1,checked", Options{}, parity + " objects [x y] servers [p q r]"},
		{"object named like notes", "server,video,comments\np,1,0\nq,0,1\nr,1,1", Options{Transposed: true}, parity + " objects [video comments] servers [p q r]"},
		{"contents under a title with a bracket", "Layout 2 (draft)\na | b | a+b", Options{}, parity},
		{"exponents", "1E+00,0E+00,1E+00\n0E+00,1E+00,1E+00", Options{}, parity},
		{"label like a comment", "# layout, v2\nx,1,0,1\n#news,0,1,1", Options{}, parity + " objects [x #news]"},
		{"shared server", ",p,q,p\na,1,0,1\nb,0,1,1", Options{}, parity + " servers [p q] on [0 1 0]"},
		{"labels over GF(256)", "object,p,q\nx,1,29\ny,0,7", Options{Field: 256}, "256: [[1 29] [0 7]] objects [x y] servers [p q]"},
		{"labels transposed", "server,x,y\np,1,0\nq,0,1\nr,1,1", Options{Transposed: true}, parity + " objects [x y] servers [p q r]"},

		{"contents", "a | b | a+b", Options{}, parity},
		{"contents over GF(3)", "a | b | a+b | a+2b", Options{Field: 3}, "3: [[1 0 1 1] [0 1 1 2]]"},
		{"contents name the field", "a | b | 2*a + b over GF(3)", Options{}, three},
		{"contents with minus", "a | b | b - a", Options{Field: 3}, three},
		{"contents in order", "b, a ⊕ b | a", Options{}, "2: [[0 1 1] [1 1 0]] on [0 0 1]"},
		{"contents by line", "My layout\nleft: video\nright: log, video + log", Options{}, parity + " objects [video log] servers [left right] on [0 1 1]"},
		{"contents with an idle server", "a | | b", Options{}, "2: [[1 0] [0 1]] on [0 2]"},
		{"contents numbered", "x10 | x2 | x2+x10", Options{}, "2: [[0 1 1] [1 0 1]] objects [x2 x10]"},
		{"pairs", "object0,object1,node\n0,-1,0\n1,-1,1\n0,1,1\n", Options{}, parity + " objects [object0 object1] servers [node0 node1] on [0 1 1]"},
		{"pairs from a spreadsheet", "Layout\n\nNode;Object0;Object1\n0;0;−1\n1;1;\n1;0;1\n", Options{}, parity + " objects [object0 object1] servers [node0 node1] on [0 1 1]"},
	}
}

func refused() []sample {
	return []sample{
		{"empty", " \n", Options{}, "there is no matrix here"},
		{"words", "hello there world", Options{}, "there is no matrix here"},
		{"ragged", "1 0 1\n0 1", Options{}, "line 2, column 1: this row has 2 entries, and the first has 3"},
		{"no field", "1 0\n0 2", Options{}, `line 2, column 3: "2" is not 0 or 1, and the text names no field`},
		{"no field for contents", "a | a+2b", Options{}, `line 1, column 7: "2b" has a coefficient other than 1`},
		{"no field for a sign", "1 -1", Options{}, "names no field"},
		{"no field for symbols", "[1 a]\n[0 1]", Options{}, "names no field"},
		{"no field for hex", "0x01 0x1d\n0x00 0x01", Options{}, "names no field"},
		{"outside the field", "1 3", Options{Field: 3}, `line 1, column 3: "3" is not an element of GF(3)`},
		{"fraction", "1 0.5", Options{}, "not a whole number"},
		{"nearly whole", "1 1.00000000000000000001", Options{}, "not a whole number"},
		{"typo", "1 0 1\n0 oo 1\n1 1 1", Options{}, `line 2, column 3: "oo" is not a matrix entry`},
		{"typo in the last row", "1 0 1\n0 l 1", Options{}, "line 2, column 3"},
		{"two fields", "GF(3)\n1 0", Options{Field: 5}, "the text names GF(3), but the field is given as 5"},
		{"no such field", "GF(6)\n1 0", Options{}, "no field has 6 elements"},
		{"large field", "GF(2^16)\n1 0", Options{}, `the limit "fieldSize"`},
		{"two generators", "[a w]", Options{Field: 4}, "write all entries with one generator"},
		{"NumPy elided", "[[1 1 ... 1]\n ...\n [1 1 ... 1]]", Options{}, "line 1, column 7: part of the matrix is left out"},
		{"rows elided", "[[1 1]\n ...\n [1 1]]", Options{}, "part of the matrix is left out"},
		{"Julia elided", "9×9 Matrix{Int64}:\n 1 0 … 1\n ⋮   ⋱ ⋮\n 0 1 … 1", Options{}, "part of the matrix is left out"},
		{"LaTeX elided", `\begin{bmatrix}1 & \cdots & 1\end{bmatrix}`, Options{}, "part of the matrix is left out"},
		{"cut short", "[[1 0 1]\n [0 1", Options{}, "a bracket is still open"},
		{"missing block", " Columns 3 through 4:\n 1 0\n 0 1", Options{}, "column 1 should come next"},
		{"two matrices", "1 0\n0 1\nand the parity checks are\n1 1", Options{}, "line 4, column 1: a second matrix"},
		{"two assignments", "G = [[1,0],[0,1]]\nH = [[1,1]]", Options{}, "line 2, column 5: a second matrix"},
		{"two displays", "G =\n 1 0\n 0 1\nH =\n 1 1", Options{}, "a second matrix"},
		{"transposed by a mark", "[1 0 1; 0 1 1]'", Options{}, "computes with the matrix"},
		{"transposed by a method", "np.array([[1,0],[1,1]]).T", Options{}, "computes with the matrix"},
		{"built by a function", "[eye(2) [1; 1]]", Options{}, "computes with the matrix"},
		{"multiplied", "[[1,0],[0,1]] * Z(3)", Options{}, `"*" is not a matrix entry`},
		{"wrong shape", "matrix(GF(2), 2, 3, [1,0,1,1])", Options{}, "4 entries do not fill the stated 2 × 3 matrix"},
		{"remark after the last row", "1 0 1\n0 1 1 (parity row)", Options{}, "line 2, column 1: this line has a row's entries"},
		{"remark after the first row", "[1 0 1] first data row\n[1 1 1]\n[0 1 1]", Options{}, "line 1, column 1: this line has a row's entries"},
		{"remark after bits", "1111\n0011\n0101 last row", Options{}, "line 3, column 1: this line has a row's entries"},
		{"remark after symbols", "[1 w w]\n[0 1 w] the last row", Options{Field: 4}, "line 2, column 1: this line has a row's entries"},
		{"remark after an arrow", "1 0 1\n0 1 1 <- the parity row", Options{}, "line 2, column 1: this line has a row's entries"},
		{"remark with an equals sign", "1 0 1\n0 1 1 where k = 2", Options{}, "line 2, column 1: this line has a row's entries"},
		{"two matrices on a line", "H = [1 1 1]; G = [1 0 1; 0 1 1]", Options{}, "line 1, column 1: this line has a row's entries"},
		{"Matrix Market", "%%MatrixMarket matrix coordinate integer general\n2 3 1\n1 1 1", Options{Field: 5}, "Matrix Market files are not read"},
		{"label of two words", "cat video 1 0 1\nlogs 0 1 1\nmail 1 1 1", Options{}, "line 1, column 1: this line has a row's entries"},
		{"Julia cut short", "3×3 Matrix{Int64}:\n 1 0 1\n 0 1 1", Options{}, "this matrix is 2 × 3, but its heading says 3 × 3"},
		{"Magma cut short", "[3, 3, 1] Linear Code over GF(2)\nGenerator matrix:\n[1 0 1]\n[0 1 1]", Options{}, "its heading says 3 × 3"},
		{"Sage or Magma", "Matrix(GF(2), 3, [1,0,1,0,1,1]);", Options{}, "rows in Sage and columns in Magma"},
		{"no rows", "matrix(GF(2), 0, [1,0])", Options{}, "at least one row"},
		{"empty cells at the edges", "1,1,\n,1,1", Options{}, "line 2, column 1"},
		{"empty Markdown cells at the edges", "|1|1| |\n| |1|1|", Options{}, "line 2"},
		{"empty LaTeX cells at the edges", `\begin{bmatrix}1&1&\\&1&1\end{bmatrix}`, Options{}, "line 1, column 22: an entry is missing"},
		{"accent", `\begin{bmatrix}1&\hat{\alpha}\end{bmatrix}`, Options{Field: 4}, "is not a matrix entry"},
		{"bracket after a sign", "a | b | a-(a+b)", Options{Field: 3}, "line 1, column 11: multiply out this bracket"},
		{"bracket after a coefficient", "a | b | 2(a+b)", Options{Field: 3}, "line 1, column 10: multiply out this bracket"},
		{"symbol as a coefficient", "a | b | a+αb", Options{Field: 4}, `line 1, column 11: "αb" may be an object or a multiple of b`},
		{"header alone", "object,s1,s2,s3\n", Options{}, "there is no matrix here"},
		{"empty cell", "x,1,,1\ny,0,1,1", Options{}, "line 1, column 5: this cell is empty"},
		{"empty entry", "1,,1\n0,,1", Options{}, "line 1, column 3: an entry is missing"},
		{"same object twice", "x,1,0\nx,0,1", Options{}, `the name "x" is empty, repeated`},
		{"broken contents", "a | b + | a", Options{}, "line 1, column 9: an object's name is missing"},
		{"error cell first", "#DIV/0!,0,1\n0,1,1", Options{}, `line 1, column 1: "#DIV/0!" is a spreadsheet error`},
		{"error cell last", "1,0,#N/A\n0,1,#N/A", Options{}, `line 1, column 5: "#N/A" is a spreadsheet error`},
		{"error cell in pairs", "object0,object1,node\n#WERT!,-1,0\n0,-1,1", Options{}, `line 2, column 1: "#WERT!"`},
		{"column too narrow", "1,0,####\n0,1,####", Options{}, `line 1, column 5: "####"`},
		{"bad id", "object0,object1,node\n0,-2,0", Options{}, `line 2, column 3: "-2" is not an id`},
		{"huge id", "object0,object1,node\n99999999999,-1,0", Options{}, `the limit "objects"`},
		{"deep", strings.Repeat("[", 100) + "1" + strings.Repeat("]", 100), Options{}, `the limit "nesting"`},
	}
}

func TestReadable(t *testing.T) {
	for _, s := range readable() {
		c, _, err := Read(s.text, s.options)
		if err != nil {
			t.Errorf("%s: %v", s.name, err)
		} else if got := summary(c); got != s.want {
			t.Errorf("%s: got %s, want %s", s.name, got, s.want)
		}
	}
}

func TestRefused(t *testing.T) {
	for _, s := range refused() {
		if c, _, err := Read(s.text, s.options); err == nil {
			t.Errorf("%s: read as %s", s.name, summary(c))
		} else if !strings.Contains(err.Error(), s.want) {
			t.Errorf("%s: got %q, want %q", s.name, err, s.want)
		}
	}
}

func TestPolynomialFromText(t *testing.T) {
	for text, want := range map[string]int{
		"GF(2^3) array. Primitive Polynomial = D^3+D^2+1 (decimal 13)\n1 2": 13,
		"gf([1 2], 3, 13)":                          13,
		"GF(9, modulus=x^2+1)\n1 2":                 10,
		"GF(2**8, irreducible_poly=0x11b)\n[[1 2]]": 283,
		"GF(9)\n1 2":                                17,
	} {
		if c, _, err := Read(text, Options{}); err != nil || c.Field.Poly != want {
			t.Errorf("%q: got %v, %v, want the polynomial %d", text, c, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, s := range append(readable(), refused()...) {
		f.Add(s.text, uint16(s.options.Field), s.options.Transposed)
	}
	f.Fuzz(func(t *testing.T, text string, q uint16, transposed bool) {
		c, _, err := Read(text, Options{Field: int(q), Transposed: transposed})
		if err != nil {
			if fault.From(err).Code == fault.Internal {
				t.Fatal(err)
			}
			return
		}
		for _, row := range c.Rows {
			if len(row) != c.N() || c.N() == 0 || int(slices.Max(row)) >= c.Field.Q {
				t.Fatalf("not a matrix over its field: %s", summary(c))
			}
		}
	})
}

func TestWordsBesideARowNeverChangeTheMatrix(t *testing.T) {
	// With words added, these are other valid texts: a title, a comment, or labels before a bar.
	becomeOtherTexts := []string{"pandas", "label like a comment", "commas before a bar", "symbols before a bar", "only symbols before a bar"}
	for _, s := range readable() {
		original, _, err := Read(s.text, s.options)
		lines := strings.Split(s.text, "\n")
		if err != nil || len(lines) == 1 || slices.Contains(becomeOtherTexts, s.name) {
			continue
		}
		for i, line := range lines {
			for _, changed := range []string{line + " the parity row", line + "  <- see above", "as before " + line} {
				text := strings.Join(slices.Concat(lines[:i], []string{changed}, lines[i+1:]), "\n")
				c, understood, err := Read(text, s.options)
				if err == nil && fmt.Sprint(c.Rows) != fmt.Sprint(original.Rows) {
					t.Errorf("%s: %q is read as %v, %s", s.name, text, c.Rows, understood)
				}
			}
		}
	}
}
