# Drives an agent as the Velobox does, through a pipe and file events: scan, notify, stop, quit.
# Usage: tclsh velobox-client.tcl COMMAND...

set agent [open |$argv r+]
fconfigure $agent -buffering line -blocking 0
set images 0

proc onLine {agent} {
    global images done
    if {[gets $agent line] < 0} {
        if {[eof $agent]} { set done 1 }
        return
    }
    switch -regexp -matchvar found -- $line {
        {^\[.*"name": ?"([^"]+)"} {
            puts "found [lindex $found 1]"
            puts $agent stop
            puts $agent "notify [lindex $found 1]"
        }
        {^[0-9]} {
            if {[incr images] == 10} {
                puts "10 images of [llength [split $line ,]] values"
                puts $agent stop
            }
        }
        {"btevent": ?"disconnected"} {
            puts disconnected
            puts $agent quit
        }
        {"btevent": ?"debug"} {}
        default { puts "unexpected $line" }
    }
}

fileevent $agent readable [list onLine $agent]
after 30000 { puts "timed out"; exit 1 }
puts $agent scan
vwait done

# A blocking close raises an error if the agent failed or wrote to standard error.
fconfigure $agent -blocking 1
close $agent
puts exited
