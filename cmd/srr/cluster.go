package main

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core"
	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
	"github.com/srr/srr/internal/read/shorthand"
	"github.com/srr/srr/internal/render/export"
	"github.com/srr/srr/internal/render/report"
)

type clusterFlags struct {
	Stripes string `group:"Cluster" placeholder:"FILE" help:"Where each stripe of the code lies: a table, a dump of Ceph's, or 'random(stripes, servers, racks, seed)'."`
	Racks   string `group:"Cluster" placeholder:"FILE" help:"A table of servers and their racks, or the output of ceph osd tree."`
}

func (f clusterFlags) place(t *terminal, code *api.Code) (err error) {
	if code.Stripes.Text = f.Stripes; f.Stripes != "" && !strings.HasPrefix(strings.ToLower(f.Stripes), "random(") {
		code.Stripes.Text, err = t.readFile("stripes", f.Stripes)
	}
	if err == nil && f.Racks != "" {
		code.Racks, err = t.readFile("racks", f.Racks)
	}
	return err
}

// serverList reads numbers, or names of servers and racks. In a cluster, a name that is a number counts as a name.
func serverList(t *terminal, field, text string, system api.System) ([]int, error) {
	numbers, err := shorthand.Integers(field, text)
	if text == "" || err == nil && system.Code.Stripes.IsZero() {
		return numbers, nil
	}
	code, err := t.describe(api.System{Code: system.Code, Reads: system.Reads, MaxSetSize: system.MaxSetSize})
	if err != nil {
		return nil, err
	}
	numbers = nil
	for _, name := range shorthand.Split(text) {
		number, notANumber := strconv.Atoi(name)
		switch server, rack := slices.Index(code.ServerNames, name), slices.IndexFunc(code.Racks, func(r api.Rack) bool { return r.Name == name }); {
		case server >= 0:
			numbers = append(numbers, server+1)
		case notANumber == nil && code.Stripes != nil && code.ServerNames[0] != "1":
			return nil, fault.Invalid(field, "these servers have names, such as %s; give those, since %d could mean two of them", code.ServerNames[0], number)
		case notANumber == nil:
			numbers = append(numbers, number)
		case rack >= 0:
			numbers = append(numbers, code.Racks[rack].Servers...)
		default:
			return nil, fault.Invalid(field, "%s is not a whole number, nor the name of a server or rack%s", fault.Quote(name), fault.Suggest(name, code.ServerNames))
		}
	}
	return numbers, nil
}

type demandFlags struct {
	Demand     string `short:"d" placeholder:"RATES" help:"A rate for each object, as in 1,2,0,0; by name, as in a1=2,a12=3/2; or 'uniform(total)' or 'zipf(exponent, total)'."`
	DemandFile string `placeholder:"FILE" help:"One demand, with a row for each stripe or object: its name and its rate."`
}

func (f demandFlags) given() bool { return f.Demand != "" || f.DemandFile != "" }

func (f demandFlags) rates(t *terminal) (api.Rates, error) {
	if f.DemandFile == "" {
		return shorthand.Rates("demand", f.Demand)
	}
	if f.Demand != "" {
		return api.Rates{}, fault.Invalid("demand", "give either --demand or --demand-file")
	}
	text, err := t.readFile("demand-file", f.DemandFile)
	return api.Rates{Text: text}, err
}

func writeRouting(path string, dialect sheet.Dialect, code *api.DescribeAnswer, allocation []api.Share) error {
	file := export.Routing(dialect, code, allocation)
	if strings.HasSuffix(strings.ToLower(path), ".json") {
		file = export.RoutingJSON(code, allocation)
	}
	return writeFile("routing", path, []byte(file.Text))
}

type hazardFlags struct {
	Failures *int     `short:"f" placeholder:"N" help:"How many servers, racks or domains fail at once."`
	ByRack   bool     `help:"Whole racks fail."`
	Domain   []string `sep:"none" placeholder:"LIST" help:"Servers that fail together. Repeat it for each domain."`
}

func (f hazardFlags) hazard(t *terminal, system api.System) (api.Hazard, error) {
	hazard := api.Hazard{Failures: f.Failures, ByRack: f.ByRack}
	for _, text := range f.Domain {
		servers, err := serverList(t, "domain", text, system)
		if err != nil {
			return hazard, err
		}
		hazard.Domains = append(hazard.Domains, servers)
	}
	return hazard, nil
}

type stressCommand struct {
	demandFlags
	hazardFlags
	saveFlags
	systemFlags
}

func (stressCommand) Help() string {
	return "One server fails, unless --failures says more." + examples("srr stress 'rs(6,3)' --demand a=1,b=1/2 --failures 2",
		"srr stress 'rs(4,2)' --stripes 'random(64,24,6)' --reads stripe --demand 'zipf(1,100)' --capacity 30 --by-rack")
}

func (c stressCommand) Run(t *terminal) error {
	system, code, err := c.described(t)
	if err != nil {
		return err
	}
	demand, demandErr := c.rates(t)
	hazard, err := c.hazard(t, system)
	if err = cmp.Or(demandErr, err); err != nil {
		return err
	}
	t.finishOnInterrupt()
	return answerAndSave(t, c.saveFlags, api.StressRequest{System: system, Demand: demand, Hazard: hazard}, func(a *api.StressAnswer) string { return report.Stress(code, a) })
}

type provisionCommand struct {
	Demand     []string `short:"d" sep:"none" placeholder:"RATES" help:"A demand, as for check. Repeat it for each."`
	DemandFile []string `sep:"none" placeholder:"FILE" help:"A demand with a row for each stripe or object. Repeat it for each."`
	Demands    string   `placeholder:"FILE" help:"A table of demands, as for scenarios."`
	decimalFlags
	hazardFlags
	saveFlags
	systemFlags
}

func (provisionCommand) Help() string {
	return "Nothing fails, unless --failures says so." + examples("srr provision 'rs(6,3)' --demand a=4,e=3 --demand b=2,c=2 --failures 1",
		"srr provision 'rs(4,2)' --stripes 'random(32,12)' --reads stripe --demand 'zipf(1,100)' --capacity 30 --failures 1")
}

func (c provisionCommand) Run(t *terminal) error {
	system, code, err := c.described(t)
	if err != nil {
		return err
	}
	request := api.ProvisionRequest{System: system}
	if request.Demands, err = c.demands(t, system); err != nil {
		return err
	}
	if request.Hazard, err = c.hazard(t, system); err != nil {
		return err
	}
	t.finishOnInterrupt()
	return answerAndSave(t, c.saveFlags, request, func(a *api.ProvisionAnswer) string { return report.Provision(code, a) })
}

func (c provisionCommand) demands(t *terminal, system api.System) (demands []api.Rates, err error) {
	var sources []demandFlags
	for _, text := range c.Demand {
		sources = append(sources, demandFlags{Demand: text})
	}
	for _, path := range c.DemandFile {
		sources = append(sources, demandFlags{DemandFile: path})
	}
	for _, source := range sources {
		demand, err := source.rates(t)
		if err != nil {
			return nil, err
		}
		demands = append(demands, demand)
	}
	if c.Demands == "" {
		return demands, nil
	}
	table, err := t.readFile("demands", c.Demands)
	if err != nil {
		return nil, err
	}
	// Without effort, scenarios only reads the table.
	system.Effort = "0"
	read, err := core.Ask(&t.engine, api.ScenariosRequest{System: system, Table: table, Decimal: c.mark(), Brief: true})
	if err != nil {
		return nil, err
	}
	t.showNotes(read)
	for _, row := range read.Rows {
		if row.Error != nil {
			return nil, row.Error
		}
		demands = append(demands, api.Rates{List: shorthand.List[api.Number](strings.Join(row.Demand, ","))})
	}
	return demands, nil
}
