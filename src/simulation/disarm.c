#include "simulation/disarm.h"

#include "simulation/tokens.h"

#include <ctype.h>

static const char HARMLESS_FUNCTIONS[] =
    " $acos $acosh $asin $asinh $atan $atan2 $atanh $bits $bitstoreal $bitstoshortreal $cast $ceil $changed $clog2 $cos"
    " $cosh $countbits $countones $dimensions $exp $fell $floor $global_clock $high $hypot $increment $isunbounded"
    " $isunknown $itor $left $ln $log10 $low $onehot $onehot0 $past $pow $readmemb $readmemh $realtobits $right $root"
    " $rose $rtoi $sampled $sformat $sformatf $shortrealtobits $signed $sin $sinh $size $sqrt $stable $tan $tanh"
    " $test$plusargs $typename $unit $unpacked_dimensions $unsigned $value$plusargs ";
static const char HARMLESS_DIRECTIVES[] =
    " `begin_keywords `celldefine `default_decay_time `default_nettype `default_trireg_strength `delay_mode_distributed"
    " `delay_mode_path `delay_mode_unit `delay_mode_zero `end_keywords `endcelldefine `line `nounconnected_drive "
    "`pragma"
    " `resetall `timescale `unconnected_drive ";
static const char ASSERTIONS[] = " assert assume cover restrict ";
static const char BEFORE_A_BODY[] =
    " ) : * else default do forever initial final always always_comb always_ff always_latch ";

static void replace(Tokens *tokens, uint32_t first, uint32_t end, const char *replacement) {
    for (uint32_t i = first; i < MIN(end, tokens->size - 1); i++)
        tokens->items[i].replacement = i == first ? replacement : "";
}

// An empty block takes the place of the body of something. Elsewhere it might be illegal.
static uint32_t remove_statement(Tokens *tokens, uint32_t first, uint32_t end) {
    Lexeme previous = token_at(tokens, first - 1);
    bool is_body = lexeme_is_among(previous, BEFORE_A_BODY) || isdigit((unsigned char)*previous.start) ||
                   (first > 1 && lexeme_is_among(token_at(tokens, first - 2), " @ # "));
    replace(tokens, first, end, is_body ? "begin end" : "");
    return end;
}

// The functions called `take...` return the index at which to go on, which is `index` if they do not apply.

// The action of an immediate assertion may change the design's state, so such an assertion becomes an `if`.
static uint32_t take_assertion(Tokens *tokens, uint32_t index, bool is_in_case) {
    if (!lexeme_is_among(token_at(tokens, index), ASSERTIONS) ||
        lexeme_is_among(token_at(tokens, index - 1), " . module task function "))
        return index;
    uint32_t condition = index + 1 + lexeme_is_among(token_at(tokens, index + 1), " property sequence final ");
    condition += token_is(tokens, condition, "#") ? 2 : 0;
    if (!token_is(tokens, condition, "("))
        return index;
    bool has_label = index > 2 && token_is(tokens, index - 1, ":") && lexeme_is_name(token_at(tokens, index - 2)) &&
                     (!is_in_case || token_is(tokens, index - 3, ":"));
    uint32_t first = has_label ? index - 2 : index;
    uint32_t action = after_parentheses(tokens, condition);
    if (condition == index + 1 && !token_is(tokens, action, ";")) {
        replace(tokens, first, condition, "if");
        if (token_is(tokens, action, "else"))
            replace(tokens, action, action + 1, "; else");
        return condition;
    }
    uint32_t end = token_is(tokens, action, "else") ? action : after_statement(tokens, action);
    if (!token_is(tokens, action, ";") && token_is(tokens, end, "else"))
        end = after_statement(tokens, end + 1);
    return remove_statement(tokens, first, end);
}

// What only assertions use, and DPI.
static uint32_t take_declaration(Tokens *tokens, uint32_t index) {
    uint32_t end = index;
    bool is_named =
        lexeme_is_name(token_at(tokens, index + 1)) && lexeme_is_among(token_at(tokens, index + 2), " ; ( ");
    if (is_named && lexeme_is_among(token_at(tokens, index), " property sequence "))
        end = after_word(tokens, index, token_is(tokens, index, "property") ? "endproperty" : "endsequence");
    else if (token_is(tokens, index, "default") && token_is(tokens, index + 1, "clocking") &&
             !token_is(tokens, index + 3, ";"))
        end = after_word(tokens, index, "endclocking");
    else if ((token_is(tokens, index, "default") && token_is(tokens, index + 1, "disable") &&
              token_is(tokens, index + 2, "iff")) ||
             (lexeme_is_among(token_at(tokens, index), " import export ") && *token_at(tokens, index + 1).start == '"'))
        return remove_statement(tokens, index, after_word(tokens, index, ";"));
    return end == index || end >= tokens->size ? index : remove_statement(tokens, index, after_end_label(tokens, end));
}

// A call that has a value, such as $anyseq, becomes x.
static uint32_t take_system_call(Tokens *tokens, uint32_t index, const char *first_step) {
    Lexeme name = token_at(tokens, index);
    if (*name.start != '$' || name.length == 1 || lexeme_is_among(name, HARMLESS_FUNCTIONS))
        return index;
    uint32_t end = after_parentheses(tokens, index + 1);
    Lexeme previous = token_at(tokens, index - 1);
    bool may_be_statement = lexeme_is_among(previous, " ; ) : ") || isdigit((unsigned char)*previous.start) ||
                            (lexeme_is_name(previous) && !lexeme_is(previous, "return")) ||
                            (lexeme_is(previous, "*") && token_is(tokens, index - 2, "@"));
    if (may_be_statement && token_is(tokens, end, ";"))
        return remove_statement(tokens, index, end + 1);
    replace(tokens, index, end, lexeme_is(name, "$initstate") ? first_step : "'bx");
    return end;
}

static void choose_replacements(Tokens *tokens, const char *first_step) {
    Bytes is_case = {0}; // by open block
    for (uint32_t index = 1; index < tokens->size - 1;) {
        uint32_t next = take_assertion(tokens, index, is_case.size && LAST(is_case));
        next = next == index ? take_declaration(tokens, index) : next;
        next = next == index ? take_system_call(tokens, index, first_step) : next;
        if (lexeme_is_among(token_at(tokens, index), BLOCK_OPENERS))
            PUSH(is_case, *token_at(tokens, index).start == 'c');
        else if (is_case.size && lexeme_is_among(token_at(tokens, index), BLOCK_CLOSERS))
            is_case.size--;
        index = MAX(next, index + 1);
    }
    RELEASE(is_case);
}

// Should a simulator see the end of a string elsewhere, it still finds no call and no directive in it.
static void print_lexeme(Text *to, Lexeme lexeme) {
    for (const char *c = lexeme.start; c < lexeme.start + lexeme.length; c++) {
        if (*lexeme.start == '"' && (*c == '$' || *c == '`'))
            text_print(to, "\\%03o", (unsigned)*c);
        else
            PUSH(*to, *c);
    }
}

// Of what stands between tokens, only the ends of lines and well-formed marks of lines are kept.
static void print_gap(Text *to, const char *start, const char *end) {
    for (const char *c = start; c < end; c++) {
        if (*c == '\n')
            PUSH(*to, '\n');
        if (strncmp(c, "`line ", strlen("`line ")) != 0 || (to->size && LAST(*to) != '\n'))
            continue;
        char *rest = NULL;
        unsigned long line = strtoul(c + strlen("`line "), &rest, 10);
        Lexeme file = lexeme_at(rest);
        if (*file.start == '"' && file.start + file.length <= end) {
            text_print(to, "`line %lu ", line);
            print_lexeme(to, file);
            text_print(to, " 0");
        }
    }
    if (start < end && to->size && LAST(*to) != '\n')
        PUSH(*to, ' ');
}

bool disarm(Text *to, const char *preprocessed, const char *first_step, Text *refusal) {
    Tokens tokens = tokens_of(preprocessed);
    choose_replacements(&tokens, first_step);
    bool ok = true;
    for (uint32_t i = 1; ok && i < tokens.size; i++) {
        const Token *token = &tokens.items[i];
        print_gap(to, token[-1].lexeme.start + token[-1].lexeme.length, token->lexeme.start);
        ok = *token->lexeme.start != '`' || lexeme_is_among(token->lexeme, HARMLESS_DIRECTIVES);
        if (!ok)
            text_print(refusal, "%.*s is no macro, and no directive that is passed on to a simulator\n",
                       (int)token->lexeme.length, token->lexeme.start);
        else if (token->replacement)
            text_print(to, " %s ", token->replacement);
        else
            print_lexeme(to, token->lexeme);
    }
    RELEASE(tokens);
    return ok;
}
