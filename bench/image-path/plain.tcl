# Line to handler, written plainly. Usage: plain.tcl LINES PASSES
# Prints the µs of an image, and the count of images that the handler got with the sum of their middle values.
lassign $argv path passes
set file [open $path]
set lines [split [string trimright [read $file]] \n]
close $file

set images 0
set total 0
proc handler {values cols rows} {
    incr ::images
    incr ::total [lindex $values 224]
}

proc deliver {lines} {
    foreach line $lines {
        set values [split $line ,]
        if {[llength $values] == 448} {handler $values 16 28}
    }
}

# Tcl has no CPU clock. The quickest pass is the one that no other process interrupted.
set best Inf
for {set pass 0} {$pass < $passes} {incr pass} {
    set best [expr {min($best, [lindex [time {deliver $lines}] 0])}]
}
puts "[expr {double($best) / [llength $lines]}] $images $total"
