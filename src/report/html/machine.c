// The states lie on a circle. An edge bends to its left, so that the way back does not cover it.
#include "report/html/machine.h"

#include "report/html/markup.h"
#include "report/text/machine.h"

#include <math.h>

enum { MOST_STATES = 12, MOST_TRANSITIONS = 96, LETTERS = 26 };

// In pixels.
static const double STATE_RADIUS = 19, TAG_RADIUS = 10, LOOP_REACH = 80, MARGIN = 82, RING_BY_STATE = 20;
static const double BEND = 26, TIP = 9, START_LENGTH = 28;

typedef struct {
    double x, y;
} Point;

static Point moved(Point from, double angle, double distance) {
    return (Point){from.x + distance * cos(angle), from.y + distance * sin(angle)};
}

static double direction(Point from, Point to) { return atan2(to.y - from.y, to.x - from.x); }

static Point between(Point from, Point to, double share) {
    return (Point){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static double ring_radius(const Machine *machine) {
    return machine->states > 1 ? RING_BY_STATE * (machine->states + 2) : 0;
}

// State 0 is on the left.
static double state_angle(const Machine *machine, uint32_t state) { return M_PI + 2 * M_PI * state / machine->states; }

static Point state_centre(const Machine *machine, uint32_t state) {
    return moved((Point){0, 0}, state_angle(machine, state), ring_radius(machine));
}

static void print_edge_name(Text *to, uint32_t edge) {
    if (edge >= LETTERS)
        PUSH(*to, (char)('a' + edge / LETTERS - 1));
    PUSH(*to, (char)('a' + edge % LETTERS));
}

static void open_disc(Text *to, const char *class, Point centre, double radius) {
    text_print(to,
               "<circle class=\"%s\" cx=\"%.0f\" cy=\"%.0f\" r=\"%.0f\"/><text class=\"middle\" x=\"%.0f\" y=\"%.0f\">",
               class, centre.x, centre.y, radius, centre.x, centre.y);
}

// A cubic curve with a tip at its end.
static void draw_arrow(Text *to, const Point curve[4]) {
    double back = direction(curve[3], curve[2]);
    Point wings[2] = {moved(curve[3], back - 0.4, TIP), moved(curve[3], back + 0.4, TIP)};
    text_print(to, "<path class=\"edge\" d=\"M%.0f %.0fC%.0f %.0f %.0f %.0f %.0f %.0f\"/>", curve[0].x, curve[0].y,
               curve[1].x, curve[1].y, curve[2].x, curve[2].y, curve[3].x, curve[3].y);
    text_print(to, "<path class=\"tip\" d=\"M%.0f %.0fL%.0f %.0fL%.0f %.0fZ\"/>\n", curve[3].x, curve[3].y, wings[0].x,
               wings[0].y, wings[1].x, wings[1].y);
}

// Returns the place for its name: before the middle, where edges through the centre would meet.
static Point draw_edge(Text *to, const Machine *machine, uint32_t source, uint32_t target) {
    Point from = state_centre(machine, source);
    Point until = state_centre(machine, target);
    Point curve[4];
    if (source == target) {
        curve[1] = moved(from, state_angle(machine, source) - 0.5, LOOP_REACH);
        curve[2] = moved(from, state_angle(machine, source) + 0.5, LOOP_REACH);
    } else {
        curve[1] = moved(between(from, until, 0.3), direction(from, until) - M_PI / 2, BEND);
        curve[2] = moved(between(from, until, 0.7), direction(from, until) - M_PI / 2, BEND);
    }
    curve[0] = moved(from, direction(from, curve[1]), STATE_RADIUS);
    curve[3] = moved(until, direction(until, curve[2]), STATE_RADIUS);
    draw_arrow(to, curve);
    for (uint32_t count = 3; count; count--) {
        for (uint32_t i = 0; i < count; i++)
            curve[i] = between(curve[i], curve[i + 1], source == target || machine->states < 4 ? 0.5 : 0.3);
    }
    return curve[0];
}

static void draw_states(Text *to, const Machine *machine) {
    double above = -M_PI / 2 - (machine->states > 2 ? 0.6 : 0);
    Point tip = moved(state_centre(machine, 0), above, STATE_RADIUS);
    Point tail = moved(tip, above, START_LENGTH);
    draw_arrow(to, (Point[]){tail, tail, tail, tip});
    for (uint32_t state = 0; state < machine->states; state++) {
        open_disc(to, "state", state_centre(machine, state), STATE_RADIUS);
        text_print(to, "%u</text>\n", state);
    }
}

// `labels` has the lines of each edge, by source and target.
static void draw_diagram(Text *to, const Machine *machine, const Text *labels) {
    double half_width = ring_radius(machine) + MARGIN;
    double half_height = machine->states > 2 ? half_width : STATE_RADIUS + START_LENGTH + 2;
    text_print(to,
               "<svg role=\"img\" aria-label=\"state diagram\" width=\"%.0f\" height=\"%.0f\" "
               "viewBox=\"%.0f %.0f %.0f %.0f\">\n",
               2 * half_width, 2 * half_height, -half_width, -half_height, 2 * half_width, 2 * half_height);
    Text tags = {0};
    for (uint32_t i = 0, edge = 0; i < machine->states * machine->states; i++) {
        if (!labels[i].size)
            continue;
        open_disc(&tags, "tag", draw_edge(to, machine, i / machine->states, i % machine->states), TAG_RADIUS);
        print_edge_name(&tags, edge++);
        text_print(&tags, "</text>\n");
    }
    text_append(to, tags.items, tags.size);
    draw_states(to, machine);
    text_print(to, "</svg>\n");
    RELEASE(tags);
}

static void print_edges(Text *to, const Machine *machine, Text *labels) {
    text_print(to, "<table><thead><tr><th>edge<th>states<th>reads / sets</thead>\n");
    for (uint32_t i = 0, edge = 0; i < machine->states * machine->states; i++) {
        if (!labels[i].size)
            continue;
        text_print(to, "<tbody><tr><td>");
        print_edge_name(to, edge++);
        text_print(to, "<td>%u&#160;&#8594;&#160;%u<td>%s</tbody>\n", i / machine->states, i % machine->states,
                   text_string(&labels[i]));
    }
    text_print(to, "</table>");
}

static void print_figure(Text *to, const Machine *machine, const Model *model, const Transitions *transitions) {
    Text labels[MOST_STATES * MOST_STATES] = {0};
    Text label = {0};
    EACH (transition, *transitions) {
        Text *edge =
            &labels[transition->state * machine->states + machine->next.items[transition_row(machine, transition)]];
        label.size = 0;
        machine_print_label(&label, machine, model, transition);
        text_print(edge, "<div>");
        markup_append(edge, label.items, label.size);
        text_print(edge, "</div>");
    }
    text_print(to, "<figure class=\"machine\">");
    draw_diagram(to, machine, labels);
    print_edges(to, machine, labels);
    text_print(to, "</figure>\n<p class=\"note\">An edge sets to 1 what stands after the slash, and the rest to 0. "
                   "A * stands for any input.</p>\n");
    for (size_t i = 0; i < COUNT(labels); i++)
        RELEASE(labels[i]);
    RELEASE(label);
}

void html_print_too_large(Text *to) { text_print(to, "<p class=\"note\">It is too large for a diagram.</p>\n"); }

void html_print_machine(Text *to, const Machine *machine, const Model *model) {
    Transitions transitions = machine_transitions(machine);
    if (machine->states <= MOST_STATES && transitions.size <= MOST_TRANSITIONS)
        print_figure(to, machine, model, &transitions);
    else
        html_print_too_large(to);
    RELEASE(transitions);
}
