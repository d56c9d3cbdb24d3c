package paste

import (
	"slices"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/engine/code"
)

type roleMention struct {
	role string
	at   int32
}

// unclearRole is for words that some use for the parity-check matrix, and others for the parities.
const unclearRole = "unclear"

// hearRole looks at the letters alone, so that "Parity-check matrix" and CheckMat(C) are alike.
func (r *reader) hearRole(from, to int) {
	at, text := r.tokens[from].from, strings.ToLower(r.between(from, to))
	letters := strings.Join(strings.FieldsFunc(text, func(c rune) bool { return !unicode.IsLetter(c) }), "")
	has := func(phrases string) bool {
		return slices.ContainsFunc(strings.Fields(phrases), func(phrase string) bool { return strings.Contains(letters, phrase) })
	}
	if has("last") && has("rowsofthegeneratormatrix rowsofthedistributionmatrix") {
		r.roles = append(r.roles, roleMention{code.Parity, at})
		return
	}
	if has("generatormat generatingmat generationmat genmat") || letters == "generator" {
		r.roles = append(r.roles, roleMention{code.Generator, at})
	}
	if has("checkmat controlmat kontrollmatrix prüfmatrix matricedecontr matrizdecontrol проверочнаяматрица 校验矩阵 検査行列") ||
		among(letters, "paritycheck paritychecks paritycheckh checks pcm") {
		r.roles = append(r.roles, roleMention{code.Check, at})
	}
	if has("paritymatrix paritysubmatrix") || among(letters, "parityrows paritypart") {
		r.roles = append(r.roles, roleMention{unclearRole, at})
	}
	for i := from; i < to; i++ {
		r.saysTransposed = r.saysTransposed || r.matches(i, transposeMarks)
	}
	r.saysTransposed = r.saysTransposed || has("transpos")
}

// chooseRole believes the line nearest above the matrix that names a role.
func (r *reader) chooseRole() string {
	if r.Role != "" {
		return r.Role
	}
	lineAround := func(at int32) (from, to int32) {
		rest, _, _ := strings.Cut(r.text[at:], "\n")
		return int32(strings.LastIndexByte(r.text[:at], '\n')), at + int32(len(rest))
	}
	slices.SortStableFunc(r.roles, func(a, b roleMention) int { return int(a.at - b.at) })
	nearest := roleMention{code.Generator, nowhere}
	_, end := lineAround(r.start)
	for _, m := range r.roles {
		if m.at <= end {
			nearest = m
		}
	}
	from, to := lineAround(max(nearest.at, 0))
	for _, m := range r.roles {
		if nearest.role == unclearRole || m.role != nearest.role && (nearest.at == nowhere || from < m.at && m.at <= to) {
			r.fail(max(m.at, nearest.at), "this leaves open what the matrix is; set role to generator, to check for a parity-check matrix, or to parity for a row for each parity")
			break
		}
	}
	switch stem, _, _ := strings.Cut(strings.TrimRightFunc(r.name, isDigit), "_"); {
	case nearest.role == code.Check:
		r.note("The text calls this a parity-check matrix. The objects are the reduced row echelon basis of its null space; another generator has another region.")
	case nearest.role == code.Parity:
		r.note("The text has the parity rows only, so a plain copy of each object is put before them.")
	case stem == "H" || stem == "h":
		r.note("The matrix is named %s, and is read as a generator. If it is a parity-check matrix, set role to check.", r.name)
	case stem == "P":
		r.note("The matrix is named %s, and is read as a whole generator. If it holds only the parities, set role to parity.", r.name)
	}
	return nearest.role
}

// checkSizes accepts a size either way round, since a heading may describe the transposed matrix.
func (r *reader) checkSizes(role string) {
	k, n := len(r.rows), len(r.rows[0])
	for _, size := range r.sizes {
		if size != [2]int{k, n} && size != [2]int{n, k} && (role != code.Check || size != [2]int{n - k, n}) {
			r.fail(r.start, "this matrix is %d × %d, but the text says %d × %d; part of it may be missing", k, n, size[0], size[1])
		}
	}
	for _, m := range r.remarks {
		for _, i := range m.rest {
			if end, size := r.match(i, parameters); end > 0 && size[0] == n && size[1] == n-k && 2*k != n && r.roles == nil && r.Role == "" && !r.Transposed {
				r.fail(r.tokens[i].from, "the code has dimension %d, so a matrix of %s may be its parity-check matrix; set role to check or to generator", size[1], Counted(k, "row"))
			}
		}
	}
}
