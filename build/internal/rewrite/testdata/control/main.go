// Command control prints what depends on every way that Go leaves and re-enters a function.
package main

import (
	"fmt"
	"runtime"
)

// tangled has a loop with two entries.
func tangled(n int) (sum int) {
	if n%2 == 0 {
		goto second
	}
first:
	sum, n = sum*3+n, n-1
	runtime.Gosched()
second:
	if sum, n = sum%1009+1, n-1; n > 0 {
		goto first
	}
	return sum
}

// deep grows the stack within nested loops.
func deep(depth int) (sum int) {
	for i := range 2 {
		for j := range 3 {
			if sum += i * j; depth > 0 && i == 1 && j == 1 {
				sum += deep(depth - 1)
			}
		}
	}
	return sum
}

func recovered(list []int) (sum int) {
	for range 2 {
		defer func() { sum += len(fmt.Sprint(recover())) }()
	}
	for i := 0; ; i++ {
		sum += list[i]
	}
}

func recoveredOnce(p *int) (sum int) {
	defer func() { sum = len(fmt.Sprint(recover())) }()
	return *p
}

func main() {
	numbers := make(chan int)
	go func() {
		defer close(numbers)
		for n := range 40 {
			numbers <- tangled(n)
		}
	}()
	kept := map[int][]int{}
	for n := range numbers {
		for i := range 50 {
			kept[i] = append(make([]int, 0, 5000), n, i)
		}
		fmt.Println(n, deep(2*n), recovered(kept[n%50]), recoveredOnce(nil))
	}
}
