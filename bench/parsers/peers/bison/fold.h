/* The actions of `workloads::fold`, in C. */

#include "checksum.h"

typedef uint64_t Value, Items, Members, Expression, Arguments, Statement, Block;

#define constant(number) (number)
#define scalar text
#define array(items) mix(items, 4)
#define object(members) mix(members, 5)
#define item mix
#define member(members, key, value) mix(mix(members, text(key)), value)
#define consume_value(value) (value)

#define leaf text
#define call(name, arguments) mix(text(name), arguments)
#define argument mix
#define unary(operator, operand) mix(operand, operator)
#define binary(left, operator, right) mix((left) + (operator), right)
#define binding(name, value) mix(value, text(name))
#define branch(condition, then, otherwise) mix(mix(condition, then), otherwise)
#define repeat mix
#define leave(value) mix(value, 2)
#define evaluate(value) mix(value, 3)
#define append mix
#define consume(block) (block)
