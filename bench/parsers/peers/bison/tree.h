/* The trees of `workloads::tree` in C, with the same allocations: lists double from four items.
   A statement is passed by pointer to keep Bison's stack entries small, and lives in a slot until
   `append`, which always comes next, copies it. The `consume` functions digest a tree and free it. */

#include "checksum.h"

#define LIST(Item) struct { Item *items; uint32_t length, capacity; }
#define PUSH(list, ...) do { \
        if (list.length == list.capacity) { \
            list.capacity = list.capacity ? 2 * list.capacity : 4; \
            list.items = realloc(list.items, list.capacity * sizeof *list.items); \
        } \
        list.items[list.length++] = __VA_ARGS__; \
    } while (0)

typedef LIST(struct Value) Items;
typedef LIST(struct Member) Members;
typedef struct Value {
    enum { CONSTANT, SCALAR, ARRAY, OBJECT } kind;
    union { int constant; Text text; Items items; Members members; };
} Value;
typedef struct Member { Text key; Value value; } Member;

static inline Value constant(int number) { return (Value){CONSTANT, .constant = number}; }
static inline Value scalar(Text text) { return (Value){SCALAR, .text = text}; }
static inline Value array(Items items) { return (Value){ARRAY, .items = items}; }
static inline Value object(Members members) { return (Value){OBJECT, .members = members}; }
static inline Items item(Items items, Value value) { PUSH(items, value); return items; }
static inline Members member(Members members, Text key, Value value) {
    PUSH(members, (Member){key, value});
    return members;
}

static inline uint64_t consume_value(Value value) {
    uint64_t sum = 0;
    switch (value.kind) {
    case CONSTANT: return value.constant;
    case SCALAR: return text(value.text);
    case ARRAY:
        for (uint32_t i = 0; i < value.items.length; i++)
            sum = mix(sum, consume_value(value.items.items[i]));
        free(value.items.items);
        return mix(sum, 4);
    default:
        for (uint32_t i = 0; i < value.members.length; i++) {
            Member member = value.members.items[i];
            sum = mix(mix(sum, text(member.key)), consume_value(member.value));
        }
        free(value.members.items);
        return mix(sum, 5);
    }
}

typedef LIST(struct Expression) Arguments;
typedef struct Expression {
    enum { LEAF, CALL, UNARY, BINARY } kind;
    int operator;
    Text text;
    union { Arguments arguments; struct Expression *operands; };
} Expression;
typedef LIST(struct Node) Block;
typedef struct Node {
    enum { BINDING, BRANCH, REPEAT, LEAVE, EVALUATE } kind;
    Expression value;
    union { Text name; struct { Block then, otherwise; }; };
} Node, *Statement;

static inline Expression leaf(Text text) { return (Expression){LEAF, .text = text}; }
static inline Expression call(Text name, Arguments arguments) {
    return (Expression){CALL, .text = name, .arguments = arguments};
}
static inline Arguments argument(Arguments list, Expression value) { PUSH(list, value); return list; }
static inline Expression unary(int operator, Expression operand) {
    Expression *operands = malloc(sizeof *operands);
    operands[0] = operand;
    return (Expression){UNARY, operator, .operands = operands};
}
static inline Expression binary(Expression left, int operator, Expression right) {
    Expression *operands = malloc(2 * sizeof *operands);
    operands[0] = left;
    operands[1] = right;
    return (Expression){BINARY, operator, .operands = operands};
}

static Node slot;
#define STATEMENT(...) (slot = (Node){__VA_ARGS__}, &slot)
#define binding(text, value) STATEMENT(BINDING, value, .name = text)
#define branch(condition, yes, no) STATEMENT(BRANCH, condition, .then = yes, .otherwise = no)
#define repeat(condition, body) STATEMENT(REPEAT, condition, .then = body)
#define leave(value) STATEMENT(LEAVE, value)
#define evaluate(value) STATEMENT(EVALUATE, value)
static inline Block append(Block block, Statement statement) { PUSH(block, *statement); return block; }

static inline uint64_t consume_expression(Expression expression) {
    if (expression.kind == LEAF) return text(expression.text);
    uint64_t sum = 0;
    if (expression.kind == CALL) {
        for (uint32_t i = 0; i < expression.arguments.length; i++)
            sum = mix(sum, consume_expression(expression.arguments.items[i]));
        free(expression.arguments.items);
        return mix(text(expression.text), sum);
    }
    sum = consume_expression(expression.operands[0]);
    if (expression.kind == UNARY) sum = mix(sum, expression.operator);
    else sum = mix(sum + expression.operator, consume_expression(expression.operands[1]));
    free(expression.operands);
    return sum;
}

static inline uint64_t consume(Block block) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < block.length; i++) {
        Node node = block.items[i];
        uint64_t value = consume_expression(node.value);
        switch (node.kind) {
        case BINDING: value = mix(value, text(node.name)); break;
        case BRANCH: value = mix(mix(value, consume(node.then)), consume(node.otherwise)); break;
        case REPEAT: value = mix(value, consume(node.then)); break;
        case LEAVE: value = mix(value, 2); break;
        case EVALUATE: value = mix(value, 3); break;
        }
        sum = mix(sum, value);
    }
    free(block.items);
    return sum;
}
