package ui

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// Two demands on either side of the edge must look the same, whatever is tried, until a proof is whole.
func TestAnExerciseDoesNotGiveItsVerdictAway(t *testing.T) {
	page := func(demand string) string {
		h := open(t, "view=exercise&code=rm(2,5)&demand=a0="+demand).do("work-answer:yes", "work-offer:1,1", "work-cell:0,2 1", "work-check")
		return strings.ReplaceAll(h.html, demand, "D")
	}
	if page("38/7") != page("39/7") {
		t.Error("the page tells a servable demand from another")
	}
}

func TestPartialPointsWaitForTheHandIn(t *testing.T) {
	h := open(t, "view=homework&assignment=copies&student=ada").do("work-cell:0,0 3", "work-question:5")
	h.expect("? of 2")
	h.do("work-finish").expect("0.4 of 18 points")
	if work := h.act("work-question:0", "").act("work-cell:1,0", "4").reply.Work; work == nil || work.Announce || !work.Mark.Finished {
		t.Errorf("typing reports %+v", work)
	}
}

func TestTheLaterCopyOfTheWorkCounts(t *testing.T) {
	progress := func(edits int) string {
		h := open(t, "view=homework&student=ada")
		for i := range edits {
			h.act("work-cell:0,0", strings.Repeat("5", i+1))
		}
		return h.reply.Work.Progress
	}
	for _, copies := range [][2]int{{1, 3}, {3, 1}} {
		h := open(t, "view=homework")
		h.send(event{Kind: "recall"}, progress(copies[0]))
		h.send(event{Kind: "resume", Student: "ADA"}, progress(copies[1]))
		if h.expect(`value="555"`); (h.reply.Work != nil) != (copies[0] > copies[1]) {
			t.Errorf("with %v, the platform is told %+v", copies, h.reply.Work)
		}
	}
}

func TestABadAssignmentLosesNothing(t *testing.T) {
	h := open(t, "view=assign").do("build-ready:mds", "build-set:0:code rm(3,1)")
	h.expect("did you mean rm(1,3)")
	h.expect("rm(3,1)</textarea>")
	h.do(`build-source {"assignment": 1,`).expect(`{"assignment": 1,</textarea>`)
}

func TestRandomStudentAndLecturerMeetNoBug(t *testing.T) {
	controls := regexp.MustCompile(`data-(?:click|input|change|tap)="((?:work-|build-|toggle:preview)[^"]*)"`)
	const markup = `"><script>`
	values := []string{"", "0", "1", "2", "1 2", "2 3 4", "1/2", "1e90", "-1", "a", "a,b", "random", "region", "extend", "largest", "sets", "serve", "rm(1,2)", "0 0\n0 0", markup + " | b"}
	for seed := range 30 {
		random := rand.New(rand.NewPCG(uint64(seed), 14))
		h := open(t, []string{"view=homework&student=s", "view=assign&assignment=mds", "view=exercise&code=a,b|a+b|b"}[seed%3])
		for range 150 {
			found := controls.FindAllStringSubmatch(h.html, -1)
			h.act(found[random.IntN(len(found))][1], values[random.IntN(len(values))]).settle()
			if strings.Contains(h.html, markup) || strings.Contains(h.html, "NaN") || strings.Contains(h.html, "a bug") {
				t.Fatalf("broken markup at %s", h.reply.Fragment)
			}
		}
	}
}
